// The scene that is being edited, its undo history, and the selection. The server applies each
// change, and returns the scene's whole text, so a step of the history is just a text.
import * as api from "./api.js";
import { showFault } from "./dom.js";

/** @typedef {{ text: string, selected: string }} Step */

export class Session {
  /** @type {Step[]} */ past = [];
  /** @type {Step[]} */ future = [];
  /** The path of the selected thing. */
  selected = "objects.0";
  /** False while the selection is the one that the page opened with. */
  isSelectionChosen = false;
  /** @type {(() => void)[]} */ #listeners = [];
  /** Changes are queued, so that each applies to the result of the one before it. */
  #queue = Promise.resolve();
  #waiting = 0;

  /**
   * @param {api.Description} now
   * @param {string} onDisk
   */
  constructor(now, onDisk) {
    this.now = now;
    /** The file's text as it was last taken in or written, or "" if there was no file. */
    this.saved = onDisk;
    this.#keepSelectionValid();
  }

  /** @returns {api.Subject} */
  get subject() {
    return { text: this.now.text, frame: this.now.frame };
  }

  get thing() {
    return this.now.outline.find(({ path }) => path === this.selected) ?? this.now.outline[0];
  }

  get isChanged() {
    // The server leaves out a byte order mark.
    return this.now.text !== this.saved.replace(/^\uFEFF+/, "");
  }

  /** @param {() => void} listener Called immediately, and after every change, even a failed one. */
  watch(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /** @param {string} path */
  select(path) {
    return this.inTurn(async () => {
      this.selected = path;
      this.isSelectionChosen = true;
    });
  }

  /** @param {api.Edit[]} edits */
  change(edits) {
    return this.inTurn(() => this.apply(edits));
  }

  /** @param {number} frame */
  goTo(frame) {
    return this.inTurn(() => this.apply([], { frame }));
  }

  /**
   * Makes a change at once. Call it only from a step that inTurn runs.
   * @param {api.Edit[]} edits
   * @param {Partial<api.Subject>} [elsewhere] A text or a frame to use instead of the current one.
   */
  async apply(edits, elsewhere = {}) {
    const before = this.#step;
    this.now = await api.change({ ...this.subject, ...elsewhere }, edits);
    this.selected = this.now.added ?? this.selected;
    this.isSelectionChosen ||= this.now.added !== null;
    if (this.now.text === before.text) return;
    this.past.push(before);
    this.future.length = 0;
  }

  /** @param {string} text A version of the scene, which the next undo then brings back. */
  remember(text) {
    this.past.push({ text, selected: this.selected });
  }

  undo() {
    return this.#travel(this.past, this.future);
  }

  redo() {
    return this.#travel(this.future, this.past);
  }

  /**
   * Runs a step after those before it, shows its error if it fails, and then tells the listeners.
   * @param {() => Promise<void>} step
   */
  inTurn(step) {
    ++this.#waiting;
    document.body.classList.add("busy");
    this.#queue = this.#queue
      .then(() => showFault(null))
      .then(step)
      .catch(showFault)
      .then(() => {
        this.#keepSelectionValid();
        this.#listeners.forEach((listener) => listener());
        document.body.classList.toggle("busy", --this.#waiting > 0);
      });
    return this.#queue;
  }

  /** @returns {Step} */
  get #step() {
    return { text: this.now.text, selected: this.selected };
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  #travel(from, to) {
    return this.inTurn(async () => {
      const step = from.at(-1);
      if (step === undefined) return;
      const before = this.#step;
      this.now = await api.change({ ...this.subject, text: step.text }, []);
      this.selected = step.selected;
      from.pop();
      to.push(before);
    });
  }

  /** If the selected thing is gone, this selects the nearest that it was part of. */
  #keepSelectionValid() {
    while (!this.now.outline.some(({ path }) => path === this.selected))
      this.selected = this.selected.slice(0, Math.max(this.selected.lastIndexOf("."), 0));
  }
}
