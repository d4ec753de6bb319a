// The outline of the scene, and the buttons that duplicate, rename and delete what is selected.
import { byId, isTyping, make, spaced } from "./dom.js";

/** @import { Edit, Thing } from "./api.js" */
/** @import { Session } from "./session.js" */

/** A duplicate stands this share of the picture's width to the right of its original. */
const duplicateOffset = 0.15;

/** @type {(thing: Thing) => boolean} */
const isObject = ({ path }) => /^objects\.\d+$/.test(path);
/** @type {(thing: Thing) => boolean} */
const isItem = ({ path }) => /\.\d+$/.test(path);

export class Outline {
  #list = byId("things", HTMLElement);
  #buttons = {
    duplicate: byId("duplicate", HTMLButtonElement),
    rename: byId("rename", HTMLButtonElement),
    remove: byId("remove", HTMLButtonElement),
  };
  /** What the list shows, so that it is rebuilt only when that changes. */
  #shown = "";

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    const { duplicate, rename, remove } = this.#buttons;
    duplicate.addEventListener("click", () => {
      /** @type {Edit} */
      const edit = { action: "duplicate", path: session.selected, by: [duplicateOffset, 0] };
      session.change(isObject(session.thing) ? [{ action: "fix_camera" }, edit] : [edit]);
    });
    rename.addEventListener("click", () => this.#rename());
    remove.addEventListener("click", () =>
      session.inTurn(async () => {
        const path = session.selected;
        await session.apply([{ action: "remove", path }]);
        session.selected = path.slice(0, path.lastIndexOf("."));
      }),
    );
    addEventListener("keydown", (event) => {
      const withControl = event.ctrlKey || event.metaKey;
      /** @type {Record<string, HTMLElement | undefined>} */
      const shortcuts = withControl ? { d: duplicate } : { Delete: remove, F2: rename };
      const button = shortcuts[event.key];
      if (button === undefined || isTyping(event)) return;
      event.preventDefault();
      button.click();
    });
    session.watch(() => this.#show());
  }

  /** @param {Thing} thing */
  #lineFor(thing) {
    const { path, label, kind, depth, on } = thing;
    const isKindSaid =
      !isItem(thing) || label.includes(kind) || kind === "area" || kind === "track";
    const line = make(
      "button",
      { className: on ? "" : "off", value: path, onclick: () => this.session.select(path) },
      make("span", { className: "label", title: label }, isItem(thing) ? label : spaced(label)),
      make("span", { className: "kind" }, on ? (isKindSaid ? "" : spaced(kind)) : "off"),
    );
    line.style.setProperty("--depth", String(depth));
    if (isObject(thing)) line.addEventListener("dblclick", () => this.#rename());
    return line;
  }

  #show() {
    const { now, thing } = this.session;
    const shown = JSON.stringify(now.outline);
    if (shown !== this.#shown) {
      this.#shown = shown;
      const lines = (/** @type {boolean} */ ofObjects) =>
        now.outline
          .filter(({ path }) => path.startsWith("objects.") === ofObjects)
          .map((own) => this.#lineFor(own));
      this.#list.replaceChildren(...lines(false), make("h2", {}, "Objects"), ...lines(true));
    }
    for (const line of this.#list.querySelectorAll("button")) {
      const isSelected = line.value === thing.path;
      if (isSelected && line.ariaCurrent !== "true") line.scrollIntoView({ block: "nearest" });
      line.ariaCurrent = String(isSelected);
    }
    this.#buttons.duplicate.disabled = !isItem(thing) || thing.kind === "track";
    this.#buttons.rename.disabled = !isObject(thing);
    this.#buttons.remove.disabled = !isItem(thing);
  }

  /** Puts a text box in place of the selected line. */
  #rename() {
    const { path, label } = this.session.thing;
    const box = make("input", { type: "text", value: label, ariaLabel: "New name" });
    this.#list.querySelector("[aria-current=true]")?.replaceWith(box);
    box.focus();
    box.select();
    box.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") box.value = label;
      if (key === "Escape" || key === "Enter") box.blur();
    });
    box.addEventListener("blur", () => {
      this.#shown = "";
      this.session.change([{ action: "rename", path, value: box.value.trim() }]);
    });
  }
}
