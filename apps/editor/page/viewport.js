// The picture: a coarse draft during a drag or playback, and the full render afterwards. While a
// gene is dragged, its tree's bare limbs are drawn over the picture, which is faster still.
import * as api from "./api.js";
import { byId, showFault, showImage } from "./dom.js";

const previewSide = 800;
/** The server draws nothing larger. */
const largestSide = 4096;
/** The next, finer picture is requested after this many milliseconds without a change. */
const restDelay = 150;

const pause = () => new Promise((resolve) => setTimeout(resolve, restDelay));

export class Viewport {
  #frame = byId("picture-frame", HTMLElement);
  #image = byId("picture", HTMLImageElement);
  #limbs = byId("limbs", HTMLImageElement);
  #caption = byId("stage", HTMLElement);
  /** The serial number of the latest request. A response to an earlier one is stale. */
  #turn = 0;
  /** @type {{ subject: api.Subject, edits: api.Edit[] } | null} */ #wanted = null;
  /** @type {Promise<void> | null} */ #following = null;
  /** @type {api.Subject | null} The scene that is shown or being refined, without edits. */
  #restingOn = null;

  /**
   * Shows edits that have not been applied yet. If several calls arrive while a picture is being
   * drawn, only the last of them is drawn next.
   * @param {api.Subject} subject If it names a tree, that tree's limbs are drawn until a pause.
   * @param {api.Edit[]} edits
   */
  follow(subject, edits) {
    const turn = ++this.#turn;
    this.#restingOn = null;
    this.#frame.classList.add("moving");
    this.#wanted = { subject, edits };
    this.#following ??= this.#drawWanted();
    if (subject.object !== undefined) {
      this.#following.then(pause).then(() => {
        if (turn === this.#turn) this.follow({ ...subject, object: undefined }, edits);
      });
    }
    return this.#following;
  }

  /**
   * Shows a draft, then a full render at the displayed size, then one at the scene's own size.
   * @param {api.Description} scene
   */
  async rest({ text, frame, width, height }) {
    if (this.#restingOn?.text === text && this.#restingOn.frame === frame) return;
    const subject = { text, frame };
    this.#frame.style.setProperty("--aspect", String(width / height));
    const followed = this.follow(subject, []);
    this.#restingOn = subject;
    const turn = this.#turn;
    await followed;
    if (turn === this.#turn) this.#frame.classList.remove("moving");
    await pause();
    const shown = Math.max(this.#frame.clientWidth, this.#frame.clientHeight) * devicePixelRatio;
    const last = Math.min(Math.max(width, height), largestSide);
    try {
      for (const side of shown < 0.7 * last ? [Math.round(shown), last] : [last]) {
        const request = () => (turn === this.#turn ? api.picture(subject, side) : null);
        if (turn === this.#turn) this.#setStage("refining", "Refining…");
        // A click on the picture may need the renderer, and so supersede the first request.
        const png = (await request()) ?? (await request());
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
    this.#restingOn = null;
  }

  async #drawWanted() {
    while (this.#wanted !== null) {
      const { subject, edits } = this.#wanted;
      this.#wanted = null;
      try {
        const isLit = subject.object === undefined;
        const png = await (isLit
          ? api.draft(subject, edits)
          : api.preview(subject, edits, previewSide));
        if (png === null) continue;
        await showImage(isLit ? this.#image : this.#limbs, png);
        if (edits.length > 0) showFault(null);
        this.#setStage(isLit ? "draft" : "limbs", isLit ? "Draft" : "Limbs");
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
    this.#frame.dataset.stage = stage;
    this.#caption.textContent = caption;
  }
}
