// One row of the side panel: a parameter's name, its inputs, and the buttons that key and reset it.
import { make, spaced } from "./dom.js";
import { inputMakerFor } from "./inputs.js";
import { clickSpots, flattened } from "./tools.js";

/** @import { Adder } from "./adding.js" */
/** @import { Control, Edit, Value } from "./api.js" */
/** @import { Gestures } from "./gestures.js" */
/** @import { Inputs } from "./inputs.js" */
/** @import { Session } from "./session.js" */
/** @import { SpeciesPicker } from "./species_picker.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Parts The parts of the page that a row works through.
 * @property {Session} session
 * @property {Viewport} viewport
 * @property {Gestures} gestures
 * @property {SpeciesPicker} speciesPicker
 * @property {Adder} adder
 */

export class ControlRow {
  /**
   * @param {Control} control
   * @param {{ caption: string, label: string }} names The label is for screen readers, and is
   *   unique in the panel.
   * @param {Parts} parts
   */
  constructor(control, { caption, label }, parts) {
    this.control = control;
    this.parts = parts;
    this.inputs = this.#inputsFor(label);
    this.name = make("button", { className: "name", tabIndex: -1, title: caption }, caption);
    this.key = make("button", { className: "key", ariaLabel: `Key ${label}` });
    this.key.addEventListener("click", () => {
      const action = this.key.ariaPressed === "true" ? "remove_key" : "add_key";
      parts.session.change([{ action, path: control.path }]);
    });
    const reset = make(
      "button",
      { className: "reset", title: "Back to what it inherits", ariaLabel: `Reset ${label}` },
      "↺",
    );
    reset.addEventListener("click", () => this.#report(null, true));
    const isName = control.name === "name" && /^objects\.\d+\.name$/.test(control.path);
    const isKeyable = !isName && control.kind !== "items" && !control.path.startsWith("animation");
    this.element = make(
      "div",
      { className: "row" },
      this.name,
      ...this.inputs.elements,
      ...(isName || control.kind === "items" ? [] : [reset]),
      ...(isKeyable ? [this.key] : []),
    );
    this.isName = isName;
  }

  /** @param {Control} control */
  show(control) {
    this.control = control;
    this.inputs.show(control.value);
    const hasKeyHere = control.keys.includes(this.parts.session.now.frame);
    this.element.classList.toggle("written", control.written);
    this.element.classList.toggle("keyed", control.keys.length > 0);
    this.key.ariaPressed = String(hasKeyHere);
    this.key.title = hasKeyHere ? "Remove the key at this frame" : "Add a key at this frame";
  }

  /**
   * @param {Value} value
   * @param {boolean} isFinal
   */
  #report(value, isFinal) {
    const { session, viewport } = this.parts;
    const { path, thing, shapes_limbs: shapesLimbs } = this.control;
    /** @type {Edit} */
    const edit = this.isName
      ? { action: "rename", path: path.slice(0, -".name".length), value: value ?? "" }
      : { action: value === null ? "unset" : "set", path, value };
    if (isFinal) session.change([edit]);
    else viewport.follow({ ...session.subject, object: shapesLimbs ? thing : undefined }, [edit]);
  }

  /**
   * @param {string} label
   * @returns {Inputs}
   */
  #inputsFor(label) {
    const { control, parts } = this;
    if (control.kind === "genome") {
      const button = make("button", { className: "wide", ariaLabel: label });
      button.addEventListener("click", async () => {
        const species = await parts.speciesPicker.choose();
        if (species !== "") this.#report(species, true);
      });
      return { elements: [button], show: (species) => (button.textContent = species || "its own") };
    }
    if (control.kind === "items") {
      const button = make("button", { ariaLabel: `Add to ${label}` }, "Add…");
      button.addEventListener("click", () => parts.adder.add(control.path, control.kinds ?? []));
      const count = make("span", { className: "count" });
      return { elements: [button, count], show: (value) => (count.textContent = String(value)) };
    }
    const inputs = inputMakerFor(control)(control, label, (value, isFinal) =>
      this.#report(value, isFinal),
    );
    if (control.kind === "list" && (control.name === "path" || control.name === "polygon"))
      inputs.elements.push(this.#drawButton(control.name));
    return inputs;
  }

  /** @param {"path" | "polygon"} shape */
  #drawButton(shape) {
    const { session, gestures } = this.parts;
    const { path } = this.control;
    const button = make("button", { className: "wide" }, `Draw a new ${spaced(shape)}`);
    button.addEventListener("click", async () => {
      const spots = await clickSpots(gestures, shape);
      /** @type {Edit[]} */
      const edits = [
        { action: "fix_camera" },
        { action: "set", path, value: flattened(spots ?? []) },
      ];
      // An area of the ground has a path or a polygon, never both.
      const other = path.slice(0, -shape.length) + (shape === "path" ? "polygon" : "path");
      if (path.startsWith("ground.")) edits.push({ action: "unset", path: other });
      session.change(spots === null ? [] : edits);
    });
    return button;
  }
}
