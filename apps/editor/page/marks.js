// What is drawn over the picture: the selected thing's frame, line and handles, or a path that is
// being drawn.
import { byId, make } from "./dom.js";

/** @import { Handle, Marks } from "./api.js" */

/** @type {Marks} */
export const noMarks = { frame: null, line: [], handles: [] };

/** @type {WeakMap<EventTarget, Handle>} */
const handles = new WeakMap();

/** @type {(target: EventTarget | null) => Handle | undefined} */
export const handleOf = (target) => (target === null ? undefined : handles.get(target));

/**
 * Returns SVG path data that joins the places, with a gap at each null.
 * @param {Marks["line"]} line
 */
function pathThrough(line) {
  return line
    .map((place, index) => (place === null ? "" : `${line[index - 1] ? "L" : "M"}${place}`))
    .join("");
}

/** @param {Marks} marks */
export function showMarks({ frame, line, handles: points }) {
  const [left, top, right, bottom] = frame ?? [];
  const around = frame === null ? "" : `M${left},${top}H${right}V${bottom}H${left}Z`;
  for (const path of document.querySelectorAll("#lines path"))
    path.setAttribute("d", around + pathThrough(line));
  byId("handles", HTMLElement).replaceChildren(
    ...points.map((handle) => {
      const isCorner = /\.(path|polygon)\.\d+$/.test(handle.path);
      const dot = make("span", { className: isCorner ? "corner" : "anchor" });
      dot.style.left = `${100 * handle.place[0]}%`;
      dot.style.top = `${100 * handle.place[1]}%`;
      handles.set(dot, handle);
      return dot;
    }),
  );
}
