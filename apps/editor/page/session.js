// The scene that is being edited, and its history. Every change is a new text from the server.
import * as api from "./api.js";
import { showFault } from "./dom.js";

export class Session {
  /** @type {string[]} */ past = [];
  /** @type {string[]} */ future = [];
  /** @type {(() => void)[]} */ #listeners = [];
  /** Changes are made one after another, each on the last one's result. */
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

  /** @param {() => void} listener It is called now, and after each change or failure to change. */
  watch(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /** Resolves once every change so far is made. */
  settled() {
    return this.#queue;
  }

  /**
   * @param {api.Edit[]} edits
   * @param {Partial<api.Place>} [elsewhere] Another text, tree or frame to make them in.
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
