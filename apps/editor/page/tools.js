// The tools that take over clicks on the picture: to focus the lens, to choose a spot on the ground,
// and to draw a line over it.
import { showFault } from "./dom.js";
import { noMarks, showMarks } from "./marks.js";

/** @import { Edit } from "./api.js" */
/** @import { Gestures } from "./gestures.js" */
/** @import { Session } from "./session.js" */

/** @typedef {{ spot: number[], height: number }} Spot See Pick, in api.js. */

/** The f-number that a pinhole is given when it is first focused, so that the focus shows. */
const openAperture = 1.4;
/** A click this close to the last, as a share of the picture, is the second of a double click. */
const samePlace = 0.008;

/**
 * @param {Session} session
 * @param {Gestures} gestures
 */
export function startFocusing(session, gestures) {
  gestures.use({
    name: "focus",
    hint: "Click what should be sharp.",
    click({ depth }) {
      if (depth === null) return showFault(new Error("There is nothing there to focus on."));
      /** @type {Edit[]} */
      const edits = [{ action: "set", path: "camera.focus", value: depth }];
      if (session.now.lens.is_pinhole)
        edits.push({ action: "set", path: "camera.f_stop", value: openAperture });
      gestures.use(null);
      session.change(edits);
    },
  });
}

/**
 * Lets the user click spots on the ground, and returns them, or null if they cancel.
 * @param {Gestures} gestures
 * @param {"position" | "path" | "polygon"} shape A position takes one click.
 * @returns {Promise<Spot[] | null>}
 */
export function clickSpots(gestures, shape) {
  const fewest = { position: 1, path: 2, polygon: 3 }[shape];
  /** @type {(Spot & { place: number[] })[]} */
  const clicks = [];
  return new Promise((resolve) => {
    const finish = () => {
      if (clicks.length < fewest) return showFault(new Error(`Click at least ${fewest} points.`));
      resolve(clicks);
      gestures.use(null);
    };
    gestures.use({
      name: shape,
      hint:
        shape === "position"
          ? "Click the ground where it should stand."
          : `Click the ${shape === "path" ? "points of the path" : "corners of the area"} on the ground, then press Enter.`,
      click({ spot, height }, place) {
        showFault(spot === null ? new Error("There is no ground there.") : null);
        const last = clicks.at(-1)?.place ?? [Infinity, Infinity];
        if (spot === null || Math.hypot(place[0] - last[0], place[1] - last[1]) < samePlace) return;
        clicks.push({ spot, height, place });
        const line = clicks.map((click) => click.place);
        showMarks({
          frame: null,
          line: shape === "polygon" ? [...line, line[0]] : line,
          handles: clicks.map((click) => ({
            path: ".path.0",
            point: click.spot,
            place: click.place,
          })),
        });
        if (shape === "position") finish();
      },
      finish,
      leave() {
        showMarks(noMarks);
        resolve(null);
      },
    });
  });
}

/** @type {(spots: Spot[]) => number[][]} Turns spots into the [x, z] points of a line. */
export const flattened = (spots) => spots.map(({ spot: [x, , z] }) => [x, z]);
