// The scene that is being edited, and its undo history. The server applies each change, and
// returns the scene's whole text; `past` and `future` are the texts for undo and redo.
import * as api from "./api.js";
import { showFault } from "./dom.js";

export class Session {
  /** @type {string[]} */ past = [];
  /** @type {string[]} */ future = [];
  /** @type {(() => void)[]} */ #listeners = [];
  /** Changes are queued, so that each applies to the result of the one before it. */
  #queue = Promise.resolve();

  /** @param {api.Description} now */
  constructor(now) {
    this.now = now;
    /** The text that was last read from the file or written to it. */
    this.saved = now.text;
  }

  /** @returns {api.Place} */
  get place() {
    const { text, object, frame } = this.now;
    return { text, object, frame };
  }

  /** @param {() => void} listener Called immediately, and after every change, even a failed one. */
  watch(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /** Resolves once every queued change has been applied. */
  settled() {
    return this.#queue;
  }

  /**
   * @param {api.Edit[]} edits
   * @param {Partial<api.Place>} [elsewhere] A text, tree or frame to use instead of the current.
   */
  change(edits, elsewhere = {}) {
    return this.#inTurn(async () => {
      const before = this.now.text;
      this.now = await api.edit({ ...this.place, ...elsewhere }, edits);
      if (this.now.text === before) return;
      this.past.push(before);
      this.future.length = 0;
    });
  }

  undo() {
    return this.#travel(this.past, this.future);
  }

  redo() {
    return this.#travel(this.future, this.past);
  }

  /**
   * @param {string[]} from
   * @param {string[]} to
   */
  #travel(from, to) {
    return this.#inTurn(async () => {
      const text = from.at(-1);
      if (text === undefined) return;
      const before = this.now.text;
      this.now = await api.edit({ ...this.place, text }, []);
      from.pop();
      to.push(before);
    });
  }

  /** @param {() => Promise<void>} step */
  #inTurn(step) {
    this.#queue = this.#queue
      .then(step)
      .then(() => showFault(null), showFault)
      .then(() => this.#listeners.forEach((listener) => listener()));
    return this.#queue;
  }
}
