// Maps a slider's position, from 0 to 1, to a parameter's value (`valueAt`) and back (`shareOf`).
// A declared range is far wider than a tree needs, so most of the travel goes to its useful part.

/** @import { Control } from "./api.js" */
/** @typedef {{ valueAt: (share: number) => number, shareOf: (value: number) => number }} Scale */

/** The range of a slider for a length. Values outside it can still be typed. */
const metres = { least: 0.002, most: 40 };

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
export function scaleOf({ min, max, unit }) {
  if (unit === "m") {
    const most = Math.min(max, metres.most);
    if (min > 0) return logScale(Math.max(min, metres.least), most);
    return min < 0 ? signedScale(most, 3) : powerScale(0, most, 3);
  }
  if (min === -max) return signedScale(max, max >= 360 ? 1 : 2);
  return powerScale(min, max, unit === "degrees" || max <= 4 ? 1 : 3);
}

/** @param {Control} control */
export function deviationScaleOf({ min, max, unit }) {
  return unit === "m"
    ? powerScale(0, 2, 4)
    : powerScale(0, Math.min((max - min) / 3, 120), max > 1 && unit === "" ? 3 : 2);
}
