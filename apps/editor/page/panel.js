// The side panel: a row for each parameter of the selected thing, the main ones first and the rest
// in groups, or a row for each parameter that matches a search.
import * as api from "./api.js";
import { ControlRow } from "./control_row.js";
import { byId, isTyping, make, showFault, spaced } from "./dom.js";
import { showMarks } from "./marks.js";

/** @import { Parts } from "./control_row.js" */

/** The groups of a thing that has no more parameters than this are all open. */
const mostRowsUnfolded = 20;

/** @type {(name: string) => string} */
const parentOf = (name) => name.slice(0, Math.max(name.lastIndexOf("."), 0));
/** @type {(name: string) => string} A gene is known by its path within the genome. */
const withoutGenome = (name) => name.replace(/^genome\./, "");

export class Panel {
  /** The genes that breeding must leave alone. */
  locked = /** @type {Set<string>} */ (new Set());
  #search = byId("search", HTMLInputElement);
  #groups = byId("groups", HTMLElement);
  #help = byId("help", HTMLElement);
  #usualHelp = this.#help.textContent;
  /** @type {ControlRow[]} */ #rows = [];
  /** What the rows were made for, so that they are rebuilt only when that changes. */
  #shown = "";
  /** The titles of the groups that the user has opened. */
  #opened = new Set();
  /** The serial number of the latest request. A response to an earlier one is stale. */
  #turn = 0;

  /** @param {Parts} parts */
  constructor(parts) {
    this.parts = parts;
    const { session } = parts;
    this.#search.addEventListener("input", () => this.#refresh());
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || isTyping(event)) return;
      event.preventDefault();
      this.#search.focus();
    });
    let selected = session.selected;
    session.watch(() => {
      if (selected !== session.selected) this.#search.value = "";
      selected = session.selected;
      this.#refresh();
    });
  }

  async #refresh() {
    const turn = ++this.#turn;
    const { subject, thing } = this.parts.session;
    const search = this.#search.value.trim();
    this.#groups.ariaBusy = "true";
    try {
      const { controls, marks } = await api.inspect(subject, thing.path, search);
      if (turn !== this.#turn) return;
      showMarks(marks);
      byId("title", HTMLElement).textContent = search === "" ? thing.label : "Search";
      const shown = [search, thing.kind, ...controls.map(({ path }) => path)].join();
      if (shown !== this.#shown) this.#build(controls, search !== "");
      this.#shown = shown;
      controls.forEach((control, index) => this.#rows[index].show(control));
      this.#groups.ariaBusy = "false";
    } catch (error) {
      showFault(error);
    }
  }

  /**
   * @param {api.Control[]} controls
   * @param {boolean} isSearch
   */
  #build(controls, isSearch) {
    const isShort = isSearch || controls.length <= mostRowsUnfolded;
    const parents = new Set(controls.map(({ name }) => parentOf(name)));
    /** @type {Map<string, HTMLElement[]>} */
    const groups = new Map();
    this.#rows = controls.map((control) => {
      const { name, thing, main, kind } = control;
      const isSwitch = kind === "flag" && (name === "" || (parents.has(name) && !main));
      const own = isSwitch ? name : parentOf(name);
      const group = isSearch ? thing : main ? "" : spaced(withoutGenome(own)) || "more";
      const key = isSearch || main ? withoutGenome(name) : name.slice(name.lastIndexOf(".") + 1);
      const caption =
        isSwitch && !(isSearch && name) ? "on" : spaced(key.replace(/^genome$/, "species"));
      const row = this.#rowFor(control, caption, isSearch ? `${thing} ${name}` : name || "on");
      groups.set(group, [...(groups.get(group) ?? []), row.element]);
      return row;
    });
    this.#groups.replaceChildren(
      ...[...groups].map(([title, rows]) => this.#group(title, rows, isShort)),
    );
    if (controls.length === 0) this.#groups.append(make("p", {}, "No parameter matches."));
    this.#groups.scrollTop = 0;
    this.#help.textContent = this.#usualHelp;
  }

  /**
   * @param {string} title It is "" for the main parameters.
   * @param {HTMLElement[]} rows
   * @param {boolean} isOpen
   */
  #group(title, rows, isOpen) {
    if (title === "") return make("section", {}, ...rows);
    const summary = make("summary", {}, title);
    const group = make("details", { open: isOpen || this.#opened.has(title) }, summary, ...rows);
    summary.addEventListener("click", () => this.#opened[group.open ? "delete" : "add"](title));
    return group;
  }

  /**
   * @param {api.Control} control
   * @param {string} caption
   * @param {string} label
   */
  #rowFor(control, caption, label) {
    const row = new ControlRow(control, { caption, label }, this.parts);
    const { help, unit, name } = control;
    const text =
      unit === "" || help.includes(`in ${unit}`)
        ? help
        : `${help} In ${unit === "m" ? "metres" : unit}.`;
    for (const event of ["pointerenter", "focusin"])
      row.element.addEventListener(event, () => (this.#help.textContent = text));

    const gene = withoutGenome(name);
    if (gene !== name && !["extends", "version"].includes(gene)) {
      row.element.classList.toggle("locked", this.locked.has(gene));
      row.name.addEventListener("click", () => {
        if (!this.locked.delete(gene)) this.locked.add(gene);
        row.element.classList.toggle("locked", this.locked.has(gene));
      });
    }
    return row;
  }
}
