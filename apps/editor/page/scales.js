// Maps a slider's position, from 0 to 1, to a parameter's value (`valueAt`) and back (`shareOf`).
// A declared range is often far wider than a scene needs, so most of the travel goes to its useful
// part. Values outside that can still be typed.

/** @import { Control } from "./api.js" */
/** @typedef {{ valueAt: (share: number) => number, shareOf: (value: number) => number }} Scale */

/** A slider for a length spans at least this, if the parameter allows it. */
const metres = { least: 0.002, most: 40 };
/** A slider over a vast range ends at this, or at `headroom` times the value that it starts with. */
const usualMost = 100;
const headroom = 8;

/** @type {(low: number, high: number, power: number) => Scale} */
const powerScale = (low, high, power) => ({
  valueAt: (share) => low + (high - low) * share ** power,
  shareOf: (value) => (Math.max(value - low, 0) / (high - low)) ** (1 / power),
});

/** @type {(low: number, high: number) => Scale} */
const logScale = (low, high) => ({
  valueAt: (share) => low * (high / low) ** share,
  shareOf: (value) => Math.log(value / low) / Math.log(high / low),
});

/** @type {(reach: number, power: number) => Scale} */
const signedScale = (reach, power) => ({
  valueAt: (share) => reach * Math.sign(share - 0.5) * Math.abs(2 * share - 1) ** power,
  shareOf: (value) => 0.5 + (Math.sign(value) * Math.abs(value / reach) ** (1 / power)) / 2,
});

/** @param {Control} control */
export function scaleOf({ min, max, unit, value, path }) {
  if (unit === "degrees") return powerScale(min, max, 1);
  const size = Math.abs(value?.mean ?? value ?? 0);
  // The ground's own lengths are those of hills and mountains.
  const isOfLand = /^(ground\.(hills|mountains|\w+_line)|horizons|sky)/.test(path);
  const usual = unit !== "m" ? usualMost : isOfLand ? 100 * metres.most : metres.most;
  const most = Math.min(max, Math.max(usual, headroom * size, headroom * min));
  if (min < 0 && min === -max) return signedScale(most, unit === "m" ? 3 : 2);
  if (min < 0) return powerScale(Math.max(min, -most), most, 1);
  if (min > 0 && most / min > usualMost)
    return logScale(Math.max(min, Math.min(metres.least, size || Infinity)), most);
  return powerScale(min, most, most <= 4 ? 1 : 3);
}

/** @param {Control} control */
export function deviationScaleOf({ min, max, unit }) {
  return unit === "m"
    ? powerScale(0, 2, 4)
    : powerScale(0, Math.min((max - min) / 3, 120), max > 1 && unit === "" ? 3 : 2);
}
