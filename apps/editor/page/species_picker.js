// The dialog in which a species is chosen by its picture.
import * as api from "./api.js";
import { ask, byId, make, showFault, showImage } from "./dom.js";

/** In pixels. */
const thumbnailWidth = 240;

export class SpeciesPicker {
  #dialog = byId("species-picker", HTMLDialogElement);
  /** The pictures that are still to be rendered, by species. */
  #missing = /** @type {Map<string, HTMLImageElement>} */ (new Map());

  /** @param {api.Species[]} species */
  constructor(species) {
    for (const { name, help } of species) {
      const image = make("img", { alt: "" });
      this.#missing.set(name, image);
      byId("species", HTMLElement).append(
        make("button", { value: name, title: help }, image, make("span", {}, name)),
      );
    }
  }

  /** Returns the chosen species, or "" if the dialog is dismissed. */
  choose() {
    const answer = ask(this.#dialog);
    this.#renderMissing().catch(showFault);
    return answer;
  }

  async #renderMissing() {
    for (const [name, image] of this.#missing) {
      if (!this.#dialog.open) return;
      const text = JSON.stringify({ version: 2, objects: [{ type: "tree", genome: name }] });
      const png = await api.portrait({ text }, thumbnailWidth);
      if (png !== null) await showImage(image, png);
      this.#missing.delete(name);
    }
  }
}
