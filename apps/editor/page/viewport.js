// The picture: vectors while something moves, and the full render once it rests.
import * as api from "./api.js";
import { byId, showFault, showImage } from "./dom.js";

const previewSide = 800;
/** The server draws nothing larger. */
const largestSide = 4096;
/** A pause shorter than this, in milliseconds, is not yet a rest. */
const restDelay = 120;

export class Viewport {
  #image = byId("picture", HTMLImageElement);
  #stage = byId("stage", HTMLElement);
  /** Counts what has been asked for. An answer to anything but the latest is stale. */
  #turn = 0;
  /** @type {{ place: api.Place, edits: api.Edit[] } | null} */ #wanted = null;
  /** @type {Promise<void> | null} */ #following = null;

  /**
   * Shows the vectors of edits that are not yet made. Of those that come while one is being drawn,
   * only the last is drawn next.
   * @param {api.Place} place
   * @param {api.Edit[]} edits
   */
  follow(place, edits) {
    ++this.#turn;
    this.#wanted = { place, edits };
    this.#following ??= this.#drawWanted();
    return this.#following;
  }

  /**
   * Refines from vectors to the size of the window, and then to the scene's own.
   * @param {api.Place} place
   * @param {number} fullSide
   */
  async rest(place, fullSide) {
    const followed = this.follow(place, []);
    const turn = this.#turn;
    await followed;
    await new Promise((resolve) => setTimeout(resolve, restDelay));
    const shownSide = Math.round(
      Math.min(this.#image.width, this.#image.height) * devicePixelRatio,
    );
    const lastSide = Math.min(fullSide, largestSide);
    try {
      for (const side of shownSide < 0.7 * lastSide ? [shownSide, lastSide] : [lastSide]) {
        if (turn !== this.#turn) return;
        this.#setStage("refining", "Refining…");
        const png = await api.picture(place, side);
        if (png === null || turn !== this.#turn) return;
        await showImage(this.#image, png);
      }
      if (turn === this.#turn)
        this.#setStage("full", `${this.#image.naturalWidth} × ${this.#image.naturalHeight}`);
    } catch (fault) {
      showFault(fault);
    }
  }

  /** Leaves the processor to something else. */
  stop() {
    ++this.#turn;
  }

  async #drawWanted() {
    while (this.#wanted !== null) {
      const { place, edits } = this.#wanted;
      this.#wanted = null;
      try {
        const png = await api.preview(place, edits, previewSide);
        if (png !== null) await showImage(this.#image, png);
        if (edits.length > 0) showFault(null);
        this.#setStage("vectors", "Vectors");
      } catch (fault) {
        showFault(fault);
      }
    }
    this.#following = null;
  }

  /**
   * @param {string} stage
   * @param {string} caption
   */
  #setStage(stage, caption) {
    this.#image.dataset.stage = stage;
    this.#stage.textContent = caption;
  }
}
