// The controls beside the picture that are always at hand: the lens, its focus, and a dial that
// shows the sky from above, on which the sun is dragged.
import { byId, fillTrack } from "./dom.js";
import { startFocusing } from "./tools.js";

/** @import { Edit } from "./api.js" */
/** @import { Gestures } from "./gestures.js" */
/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

const degree = Math.PI / 180;
/** In millimetres: half the height of the frame on which `camera.f_stop` is defined. */
const halfFrame = 12;
/** The elevation at the dial's rim, which is the lowest that a scene allows. Its centre is 90. */
const rimElevation = -10;

/** @type {(angle: number, target: number) => number} Adds whole turns to come nearest a target. */
const nearestAngle = (angle, target) => angle + 360 * Math.round((target - angle) / 360);

/**
 * @param {Session} session
 * @param {Viewport} viewport
 * @param {Gestures} gestures
 */
export function setUpLens(session, viewport, gestures) {
  // The slider holds the logarithm of the focal length.
  const slider = byId("lens", HTMLInputElement);
  const focus = byId("focus", HTMLButtonElement);
  const showLength = () => {
    const millimetres = Math.round(2 ** slider.valueAsNumber);
    byId("focal-length", HTMLElement).textContent = slider.disabled ? "none" : `${millimetres} mm`;
    fillTrack(slider);
  };
  /** @returns {Edit[]} */
  const edits = () => {
    const fov = (2 * Math.atan(halfFrame / Math.round(2 ** slider.valueAsNumber))) / degree;
    return [{ action: "set", path: "camera.fov", value: Number(fov.toPrecision(3)) }];
  };
  let isMoved = false;
  slider.addEventListener("input", () => {
    isMoved = true;
    showLength();
    viewport.follow(session.subject, edits());
  });
  for (const end of ["change", "pointerup"]) {
    slider.addEventListener(end, () => {
      if (isMoved) session.change(edits());
      isMoved = false;
    });
  }
  focus.addEventListener("click", () => startFocusing(session, gestures));
  session.watch(() => {
    const { fov } = session.now.lens;
    slider.disabled = focus.disabled = fov === null;
    if (fov !== null) slider.valueAsNumber = Math.log2(halfFrame / Math.tan((fov * degree) / 2));
    showLength();
  });
}

/**
 * The top of the dial is the way that the camera looks.
 * @param {Session} session
 * @param {Viewport} viewport
 */
export function setUpSunDial(session, viewport) {
  const dial = byId("dial", HTMLElement);
  const sun = byId("sun", HTMLElement);
  /** @param {{ elevation: number, azimuth: number }} angles */
  const show = ({ elevation, azimuth }) => {
    const radius = (50 * (90 - elevation)) / (90 - rimElevation);
    const bearing = (azimuth - session.now.lens.azimuth) * degree;
    sun.style.left = `${50 + radius * Math.sin(bearing)}%`;
    sun.style.top = `${50 + radius * Math.cos(bearing)}%`;
  };
  /** @type {Edit[]} */
  let edits = [];
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (!dial.hasPointerCapture(event.pointerId)) return;
    const { left, top, width } = dial.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((own) => (2 * own) / width - 1);
    const bearing = Math.atan2(x, y) / degree + session.now.lens.azimuth;
    // Between keys, the sun must not go the long way round, so the angle stays near the one it had.
    const isKeyed = session.now.tracks.some(({ path }) => path.startsWith("light"));
    const nearby = nearestAngle(bearing, isKeyed ? session.now.sun.azimuth : 0);
    const angles = {
      elevation: Math.round(90 - Math.min(Math.hypot(x, y), 1) * (90 - rimElevation)),
      azimuth: Math.round(Math.abs(nearby) > 360 ? nearestAngle(bearing, 0) : nearby),
    };
    show(angles);
    edits = Object.entries(angles).map(([key, value]) => ({
      action: "set",
      path: `light.${key}`,
      value,
    }));
    viewport.follow(session.subject, edits);
  };
  dial.addEventListener("pointerdown", (event) => {
    dial.setPointerCapture(event.pointerId);
    drag(event);
  });
  dial.addEventListener("pointermove", drag);
  dial.addEventListener("lostpointercapture", () => session.change(edits));
  session.watch(() => show(session.now.sun));
}
