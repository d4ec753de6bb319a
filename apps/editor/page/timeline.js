// The timeline: it shows the keys of every track, chooses the frame, and plays the animation as
// drafts. The button beside a parameter adds and removes its keys.
import { byId, fillTrack, make } from "./dom.js";

/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

/** How far the timeline extends past the last frame, to leave room for another key. */
const spareSeconds = 3;
const mostKeysShown = 500;

export class Timeline {
  #playhead = byId("playhead", HTMLInputElement);
  #frame = byId("frame", HTMLInputElement);
  #play = byId("play", HTMLButtonElement);
  #isPlaying = false;

  /**
   * @param {Session} session
   * @param {Viewport} viewport
   */
  constructor(session, viewport) {
    this.session = session;
    this.viewport = viewport;
    this.#playhead.addEventListener("input", () => {
      this.#isPlaying = false;
      this.#preview(this.#playhead.valueAsNumber);
    });
    for (const input of [this.#playhead, this.#frame]) {
      input.addEventListener("change", () => this.#goTo(Math.round(input.valueAsNumber) || 0));
    }
    this.#play.addEventListener("click", () =>
      this.#isPlaying ? this.#goTo(this.#playhead.valueAsNumber) : this.#run(),
    );
    session.watch(() => this.#show());
  }

  /** @param {number} frame */
  #goTo(frame) {
    this.#isPlaying = false;
    this.session.goTo(frame);
  }

  /** @param {number} frame */
  #point(frame) {
    this.#playhead.valueAsNumber = this.#frame.valueAsNumber = frame;
    fillTrack(this.#playhead);
  }

  /** @param {number} frame */
  #preview(frame) {
    this.#point(frame);
    return this.viewport.follow({ ...this.session.subject, frame }, []);
  }

  /** Plays in real time, skipping any frames that cannot be drawn quickly enough. */
  async #run() {
    const { first_frame: first, last_frame: last, fps } = this.session.now;
    const start = performance.now();
    this.#isPlaying = true;
    this.#play.textContent = "Pause";
    for (let shown = NaN; this.#isPlaying; await new Promise(requestAnimationFrame)) {
      const frame =
        first + (Math.floor(((performance.now() - start) * fps) / 1000) % (last - first + 1));
      if (frame !== shown) await this.#preview((shown = frame));
    }
  }

  /**
   * A click on a key's mark goes to its frame, and a drag moves the keys of that frame.
   * @param {HTMLElement} mark
   * @param {number} key
   * @param {number} low The frames at the ends of the timeline.
   * @param {number} high
   */
  #makeDraggable(mark, key, low, high) {
    let frame = key;
    let start = 0;
    mark.addEventListener("pointerdown", ({ pointerId, clientX }) => {
      start = clientX;
      mark.setPointerCapture(pointerId);
    });
    mark.addEventListener("pointermove", ({ pointerId, clientX }) => {
      if (!mark.hasPointerCapture(pointerId)) return;
      const share = (clientX - start) / byId("keys", HTMLElement).clientWidth;
      frame = Math.min(Math.max(key + Math.round(share * (high - low)), low), high);
      mark.style.left = `${(100 * (frame - low)) / (high - low)}%`;
      this.#point(frame);
    });
    mark.addEventListener("click", () => {
      if (frame === key) return this.#goTo(key);
      this.session.inTurn(() =>
        this.session.apply([{ action: "move_keys", value: [key, frame] }], { frame }),
      );
    });
  }

  #show() {
    const { frame, first_frame: first, last_frame: last, fps, tracks } = this.session.now;
    const low = Math.min(first, frame);
    const high = Math.max(last + Math.round(spareSeconds * fps), frame);
    this.#isPlaying = false;
    this.#play.textContent = "Play";
    this.#play.disabled = first === last;
    this.#playhead.min = String(low);
    this.#playhead.max = String(high);
    this.#point(frame);
    const keys = new Set(tracks.flatMap(({ frames }) => frames));
    byId("keys", HTMLElement).replaceChildren(
      ...[...keys].slice(0, mostKeysShown).map((key) => {
        const paths = tracks.filter(({ frames }) => frames.includes(key)).map(({ path }) => path);
        const mark = make("button", { title: `Frame ${key}: ${paths.join(", ")}` });
        this.#makeDraggable(mark, key, low, high);
        mark.style.left = `${(100 * (key - low)) / (high - low)}%`;
        return mark;
      }),
    );
  }
}
