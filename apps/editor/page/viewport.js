// The picture: a fast vector preview during a drag or playback, and the full render afterwards.
import * as api from "./api.js";
import { byId, showFault, showImage } from "./dom.js";

const previewSide = 800;
/** The server draws nothing larger. */
const largestSide = 4096;
/** The full render starts after this many milliseconds without a change. */
const restDelay = 120;

export class Viewport {
  #image = byId("picture", HTMLImageElement);
  #stage = byId("stage", HTMLElement);
  /** The serial number of the latest request. A response to an earlier one is stale. */
  #turn = 0;
  /** @type {{ place: api.Place, edits: api.Edit[] } | null} */ #wanted = null;
  /** @type {Promise<void> | null} */ #following = null;

  /**
   * Previews edits that have not been applied yet. If several calls arrive while a preview is being
   * drawn, only the last of them is drawn next.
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
   * Shows the preview, then a full render at the displayed size, then one at the scene's own size.
   * @param {api.Place} place
   * @param {number} fullSide The longer side of the scene's image, in pixels.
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
    } catch (error) {
      showFault(error);
    }
  }

  /** Requests no more full renders, which frees the server for other work. */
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
      } catch (error) {
        showFault(error);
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
