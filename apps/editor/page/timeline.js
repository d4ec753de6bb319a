// The timeline: it adds and removes keyframes of the whole genome, and plays them as previews.
import { byId, fillTrack, make } from "./dom.js";

/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

/** How far the timeline extends past the last frame, to leave room for another key. */
const spareSeconds = 2;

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
    byId("add-key", HTMLElement).addEventListener("click", async () => {
      await session.change([{ action: "add_key" }]);
      // Move one second on, or else the next edit would change the key that was just added.
      const { frame, fps, keys } = session.now;
      if (frame === keys.at(-1)) this.#goTo(frame + Math.round(fps));
    });
    byId("remove-key", HTMLElement).addEventListener("click", () =>
      session.change([{ action: "remove_key" }]),
    );
    session.watch(() => this.#show());
  }

  /** @param {number} frame */
  #goTo(frame) {
    this.#isPlaying = false;
    this.session.change([], { frame });
  }

  /** @param {number} frame */
  #point(frame) {
    this.#playhead.valueAsNumber = this.#frame.valueAsNumber = frame;
    fillTrack(this.#playhead);
  }

  /** @param {number} frame */
  #preview(frame) {
    this.#point(frame);
    return this.viewport.follow({ ...this.session.place, frame }, []);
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

  #show() {
    const { frame, first_frame: first, last_frame: last, fps, keys } = this.session.now;
    const low = Math.min(first, frame);
    const high = Math.max(last + Math.round(spareSeconds * fps), frame);
    this.#isPlaying = false;
    this.#play.textContent = "Play";
    this.#play.disabled = first === last;
    this.#playhead.min = String(low);
    this.#playhead.max = String(high);
    this.#point(frame);
    byId("remove-key", HTMLButtonElement).disabled = !keys.includes(frame);
    byId("keys", HTMLElement).replaceChildren(
      ...keys.map((key) => {
        const mark = make("button", {
          title: `Key at frame ${key}`,
          onclick: () => this.#goTo(key),
        });
        mark.style.left = `${(100 * (key - low)) / (high - low)}%`;
        return mark;
      }),
    );
  }
}
