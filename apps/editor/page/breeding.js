// The breeding view: a grid of the mutated children that `ramify breed` would write.
import * as api from "./api.js";
import { byId, fillTrack, make, showFault, showImage } from "./dom.js";

/** @import { Session } from "./session.js" */

export class BreedingGrid {
  #strength = byId("strength", HTMLInputElement);
  #mate = byId("mate", HTMLSelectElement);
  #seed = 0;
  /** The serial number of the latest generation requested. Earlier ones are abandoned. */
  #turn = 0;

  /**
   * @param {Session} session
   * @param {api.Species[]} species
   * @param {Set<string>} locked
   */
  constructor(session, species, locked) {
    this.session = session;
    this.locked = locked;
    this.#mate.append(...species.map(({ name }) => make("option", {}, name)));
    fillTrack(this.#strength);
    this.#strength.addEventListener("input", () => fillTrack(this.#strength));
    for (const input of [this.#strength, this.#mate])
      input.addEventListener("change", () => this.breed());
    byId("breed-again", HTMLElement).addEventListener("click", () => {
      ++this.#seed;
      this.breed();
    });
  }

  async breed() {
    const turn = ++this.#turn;
    const subject = { ...this.session.subject, object: this.session.thing.label };
    const grid = byId("children", HTMLElement);
    grid.replaceChildren();
    try {
      const texts = await api.breed(subject, {
        strength: this.#strength.valueAsNumber,
        seed: this.#seed,
        locked: [...this.locked],
        mate: this.#mate.value,
      });
      if (turn !== this.#turn) return;
      const cells = texts.map((text, index) =>
        make(
          "button",
          {
            disabled: true,
            onclick: () => this.session.inTurn(() => this.session.apply([], { text })),
          },
          make("span", {}, String(index + 1)),
        ),
      );
      grid.append(...cells);
      for (const [index, text] of texts.entries()) {
        const png = await api.portrait({ ...subject, text });
        if (turn !== this.#turn || png === null) return;
        const image = make("img", { alt: `Child ${index + 1}` });
        await showImage(image, png);
        cells[index].prepend(image);
        cells[index].disabled = false;
      }
    } catch (error) {
      showFault(error);
    }
  }

  stop() {
    ++this.#turn;
  }
}
