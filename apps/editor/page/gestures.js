// The pointer on the picture. A click selects, a drag of the selected thing moves it, and any other
// drag moves the camera. A tool, such as the one that draws a path, takes over the clicks.
import * as api from "./api.js";
import { byId, isTyping, showFault } from "./dom.js";
import { handleOf } from "./marks.js";

/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} hint
 * @property {(pick: api.Pick, place: number[]) => void} click
 * @property {() => void} [finish] Called for Enter or a double click.
 * @property {() => void} [leave] Called when the tool is put down, finished or not.
 *
 * @typedef {(travel: { x: number, y: number }) => api.Edit} Motion Travel is in pixels.
 */

const degreesPerPixel = 0.3;
/** In pixels. Less travel is a click, and less vertical travel keeps the elevation in an orbit. */
const deadZone = 5;
/** The camera's distance doubles with this much scrolling, in pixels. */
const pixelsPerDoubling = 600;
const pixelsPerLine = 33;
/** Scrolling is one step of the history until it pauses for this many milliseconds. */
const scrollPause = 350;

const usualHint =
  "Drag to orbit, Shift-drag to pan, scroll to dolly. Click to select, then drag to move.";

export class Gestures {
  #surface = byId("viewport", HTMLElement);
  #frame = byId("picture-frame", HTMLElement);
  /** @type {Tool | null} */ #tool = null;
  /** Clicks are handled in order, though each waits for the server. */
  #clicks = Promise.resolve();

  /**
   * @param {Session} session
   * @param {Viewport} viewport
   */
  constructor(session, viewport) {
    this.session = session;
    this.viewport = viewport;
    this.#surface.addEventListener("pointerdown", (event) => this.#press(event));
    this.#surface.addEventListener("contextmenu", (event) => event.preventDefault());
    this.#surface.addEventListener("dblclick", (event) => this.#doubleClick(event));
    this.#followWheel();
    addEventListener("keydown", (event) => {
      if (this.#tool === null || isTyping(event)) return;
      if (event.key === "Escape") this.use(null);
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#afterClicks(async () => this.#tool?.finish?.());
    });
    this.use(null);
  }

  /** @param {Tool | null} tool */
  use(tool) {
    const before = this.#tool;
    this.#tool = tool;
    before?.leave?.();
    this.#surface.dataset.tool = tool?.name ?? "";
    byId("hint", HTMLElement).textContent = tool === null ? usualHint : `${tool.hint} Esc cancels.`;
    byId("hint", HTMLElement).classList.toggle("active", tool !== null);
  }

  /** @param {MouseEvent} event */
  #placeOf({ clientX, clientY }) {
    const { left, top, width, height } = this.#frame.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  }

  /** @param {() => Promise<unknown>} step */
  #afterClicks(step) {
    this.#clicks = this.#clicks.then(step).then(() => undefined, showFault);
  }

  /**
   * Decides what a drag that starts with this press does.
   * @param {PointerEvent} press
   * @returns {Promise<Motion>}
   */
  async #motionOf(press) {
    const { clientWidth, clientHeight } = this.#frame;
    /** @param {{ x: number, y: number }} travel */
    const shares = ({ x, y }) => [x / clientWidth, y / clientHeight];
    if (press.button !== 0 || press.shiftKey)
      return (travel) => ({ action: "pan", by: shares(travel) });

    const { selected, subject, isSelectionChosen } = this.session;
    const mayMove = isSelectionChosen && !press.altKey && selected.startsWith("objects.");
    /** @type {{ path: string, point: number[] } | undefined} */
    let grip = this.#tool === null ? handleOf(press.target) : undefined;
    if (grip === undefined && this.#tool === null && mayMove) {
      const { thing, point } = await api.pick(subject, this.#placeOf(press));
      if (thing === selected) grip = { path: thing, point };
    }
    if (grip !== undefined) {
      const { path, point } = grip;
      return (travel) => ({ action: "move", path, point, by: shares(travel) });
    }
    return ({ x, y }) => ({
      action: "orbit",
      by: [-x, Math.sign(y) * Math.max(Math.abs(y) - deadZone, 0)].map(
        (own) => own * degreesPerPixel,
      ),
    });
  }

  /** @param {PointerEvent} press */
  #press(press) {
    const pressed = handleOf(press.target);
    /** @type {Promise<Motion> | null} Null until the pointer leaves the dead zone. */
    let motion = null;
    const travel = { x: 0, y: 0 };
    const listening = new AbortController();
    const { signal } = listening;
    this.#surface.setPointerCapture(press.pointerId);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const move = (/** @type {PointerEvent} */ event) => {
      travel.x = event.clientX - press.clientX;
      travel.y = event.clientY - press.clientY;
      if (motion === null && Math.hypot(travel.x, travel.y) < deadZone) return;
      motion ??= this.#motionOf(press);
      motion.then(
        (editOf) => this.viewport.follow(this.session.subject, [editOf(travel)]),
        showFault,
      );
    };
    const release = () => {
      listening.abort();
      if (motion !== null)
        motion.then((editOf) => this.session.change([editOf(travel)]), showFault);
      else if (press.button === 0 && (this.#tool !== null || !pressed))
        this.#click(this.#placeOf(press));
    };
    this.#surface.addEventListener("pointermove", move, { signal });
    this.#surface.addEventListener("lostpointercapture", release, { signal });
  }

  /** @param {number[]} place */
  #click(place) {
    if (place.some((share) => share < 0 || share > 1)) return;
    this.#afterClicks(async () => {
      const pick = await api.pick(this.session.subject, place);
      if (this.#tool !== null) this.#tool.click(pick, place);
      else await this.session.select(pick.thing);
    });
  }

  /** @param {MouseEvent} event */
  #doubleClick(event) {
    const tool = this.#tool;
    const place = this.#placeOf(event);
    this.#afterClicks(async () => {
      if (tool !== null) return tool === this.#tool && tool.finish?.();
      const { point } = await api.pick(this.session.subject, place);
      return this.session.change([{ action: "aim", point }]);
    });
  }

  #followWheel() {
    let scrolled = 0;
    let timer = 0;
    /** @returns {api.Edit[]} */
    const edits = () => [{ action: "dolly", value: 2 ** (scrolled / pixelsPerDoubling) }];
    const scroll = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      scrolled +=
        event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
      this.viewport.follow(this.session.subject, edits());
      clearTimeout(timer);
      timer = setTimeout(() => {
        this.session.change(edits());
        scrolled = 0;
      }, scrollPause);
    };
    this.#surface.addEventListener("wheel", scroll, { passive: false });
  }
}
