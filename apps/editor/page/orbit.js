// Dragging the picture orbits the scene's camera around its subject.
import { byId, showFault } from "./dom.js";

/** @import { Camera, Edit } from "./api.js" */
/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

const degreesPerPixel = 0.3;
/** In pixels. Less vertical movement than this is ignored, so a level drag keeps the elevation. */
const deadZone = 6;
const degree = Math.PI / 180;

/** @type {(value: number, places: number) => number} */
const rounded = (value, places) => Number(value.toFixed(places));
/** @type {(elevation: number) => number} */
const offThePoles = (elevation) => Math.max(-89, Math.min(89, elevation));

/**
 * Returns the edits that orbit the camera.
 * @param {Camera} camera
 * @param {number} turn The change of azimuth, in degrees.
 * @param {number} rise The change of elevation, in degrees.
 * @returns {Edit[]}
 */
function orbited({ azimuth, elevation, position, target }, turn, rise) {
  if (!position || !target) {
    const bearing = ((((azimuth + turn + 180) % 360) + 360) % 360) - 180;
    /** @type {Edit[]} */
    const edits = [{ action: "set", path: "camera.azimuth", value: rounded(bearing, 1) }];
    if (rise !== 0)
      edits.push({
        action: "set",
        path: "camera.elevation",
        value: rounded(offThePoles(elevation + rise), 1),
      });
    return edits;
  }
  const [x, y, z] = position.map((own, axis) => own - target[axis]);
  const distance = Math.hypot(x, y, z);
  const bearing = Math.atan2(x, z) + turn * degree;
  const slope = offThePoles(Math.asin(y / distance) / degree + rise) * degree;
  const offset = [
    Math.sin(bearing) * Math.cos(slope),
    Math.sin(slope),
    Math.cos(bearing) * Math.cos(slope),
  ];
  return [
    {
      action: "set",
      path: "camera.position",
      value: target.map((own, axis) => rounded(own + offset[axis] * distance, 3)),
    },
  ];
}

/**
 * @param {Session} session
 * @param {Viewport} viewport
 */
export function setUpOrbit(session, viewport) {
  const surface = byId("viewport", HTMLElement);
  /** @type {{ x: number, y: number, edits: Edit[] } | null} */
  let drag = null;

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (session.now.camera.keyed)
      return showFault(new Error("The camera has keys of its own, so it cannot be dragged."));
    surface.setPointerCapture(event.pointerId);
    drag = { x: event.clientX, y: event.clientY, edits: [] };
  });
  surface.addEventListener("pointermove", (event) => {
    if (drag === null) return;
    const down = event.clientY - drag.y;
    const rise = Math.sign(down) * Math.max(Math.abs(down) - deadZone, 0);
    drag.edits = orbited(
      session.now.camera,
      (drag.x - event.clientX) * degreesPerPixel,
      rise * degreesPerPixel,
    );
    viewport.follow(session.place, drag.edits);
  });
  surface.addEventListener("lostpointercapture", () => {
    if (drag !== null && drag.edits.length > 0) session.change(drag.edits);
    drag = null;
  });
}
