// Chooses and makes the inputs that suit a parameter's kind.
import { make, showFault } from "./dom.js";
import { measureInputs, seedInputs, tupleInputs } from "./number_inputs.js";

/** @import { Control, Value } from "./api.js" */
/**
 * @typedef {(value: Value, isFinal: boolean) => void} Report Receives a changed value, or null for
 *   one that is cleared. `isFinal` is false while a slider is still being dragged.
 * @typedef {{ elements: HTMLElement[], show: (value: Value) => void }} Inputs
 * @typedef {(control: Control, label: string, report: Report) => Inputs} InputMaker
 */

/** @type {(words: string[], ariaLabel: string) => HTMLSelectElement} */
const menuOf = (words, ariaLabel) =>
  make("select", { ariaLabel }, ...words.map((word) => make("option", {}, word)));

/** @type {InputMaker} */
function wordInputs({ words }, label, report) {
  const menu = menuOf(words, label);
  menu.className = "wide";
  menu.addEventListener("change", () => report(menu.value, true));
  return { elements: [menu], show: (value) => (menu.value = String(value)) };
}

/** @type {InputMaker} */
function flagInputs(control, ariaLabel, report) {
  const box = make("input", { type: "checkbox", ariaLabel });
  box.addEventListener("change", () => report(box.checked, true));
  return { elements: [box], show: (value) => (box.checked = value === true) };
}

/** @type {InputMaker} */
function textInputs(control, ariaLabel, report) {
  const box = make("input", { type: "text", className: "wide", spellcheck: false, ariaLabel });
  box.addEventListener("change", () => report(box.value || null, true));
  return { elements: [box], show: (value) => (box.value = value ?? "") };
}

/** @type {InputMaker} Returns a colour well, with a menu of any words that may stand for it. */
function colorInputs({ words }, label, report) {
  const well = make("input", { type: "color", ariaLabel: label });
  well.addEventListener("input", () => report(well.value, false));
  well.addEventListener("change", () => report(well.value, true));
  const menu = menuOf(["colour", ...words], `${label}, by word`);
  menu.addEventListener("change", () =>
    report(menu.selectedIndex === 0 ? well.value : menu.value, true),
  );
  const unset = make("span", { className: "unset" }, "auto");
  return {
    elements: [
      make("div", { className: "wide" }, ...(words.length > 0 ? [menu] : []), well, unset),
    ],
    show(value) {
      const isColor = value?.startsWith("#") === true;
      well.value = isColor ? value : "#808080";
      well.classList.toggle("unset", !isColor);
      unset.hidden = value !== null;
      menu.value = isColor ? "colour" : value;
    },
  };
}

/** @type {InputMaker} Returns a well for each colour, and buttons that add and remove one. */
function paletteInputs(control, label, report) {
  const row = make("div", { className: "wide palette" });
  /** @param {string[]} colors */
  const show = (colors) => {
    const wells = colors.map((value, index) =>
      make("input", {
        type: "color",
        value,
        ariaLabel: `${label}.${index}`,
        onchange: () => send(0),
      }),
    );
    /** @param {number} growth */
    const send = (growth) => {
      const values = wells.map((well) => well.value);
      const changed = [...values, values.at(-1) ?? "#808080"].slice(0, values.length + growth);
      report(changed.length === 0 ? null : changed, true);
    };
    row.replaceChildren(
      ...wells,
      make(
        "button",
        { ariaLabel: `Shorten ${label}`, disabled: !wells.length, onclick: () => send(-1) },
        "−",
      ),
      make("button", { ariaLabel: `Lengthen ${label}`, onclick: () => send(1) }, "+"),
    );
  };
  return { elements: [row], show };
}

/** @type {InputMaker} Returns a text area with a line for each item: text as it is, or JSON. */
function listInputs({ item }, ariaLabel, report) {
  const mostRows = 8;
  const isText = item?.kind === "text";
  const area = make("textarea", { className: "wide", spellcheck: false, wrap: "off", ariaLabel });
  area.addEventListener("change", () => {
    const lines = area.value.split("\n").filter((line) => line.trim() !== "");
    try {
      report(
        lines.length === 0 ? null : lines.map((line) => (isText ? line : JSON.parse(line))),
        true,
      );
    } catch {
      showFault(new Error(`${ariaLabel}: each line must be a number, or a list such as [1, 2].`));
    }
  });
  /** @param {Value[]} items */
  const show = (items) => {
    area.value = items
      .map((own) => (isText ? own : JSON.stringify(own).replaceAll(",", ", ")))
      .join("\n");
    area.rows = Math.min(Math.max(items.length, 1), mostRows);
  };
  return { elements: [area], show };
}

/**
 * @param {Control} control
 * @returns {InputMaker}
 */
export function inputMakerFor({ kind, item, min, max, name }) {
  const longestTuple = 3;
  if (kind === "list") {
    if (item?.kind === "color") return paletteInputs;
    return item?.kind === "number" && min === max && max <= longestTuple ? tupleInputs : listInputs;
  }
  if (kind === "integer" && /\bseed$/.test(name)) return seedInputs;
  /** @type {Partial<Record<Control["kind"], InputMaker>>} */
  const makers = {
    word: wordInputs,
    flag: flagInputs,
    text: textInputs,
    color: colorInputs,
    vector: tupleInputs,
  };
  return makers[kind] ?? measureInputs;
}
