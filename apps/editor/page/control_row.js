// One row of the side panel: a parameter's name, and the inputs that suit its kind.
import { fillTrack, make } from "./dom.js";
import { deviationScaleOf, scaleOf } from "./scales.js";

/** @import { Control, Value } from "./api.js" */
/** @import { Scale } from "./scales.js" */
/**
 * @typedef {(value: Value, isFinal: boolean) => void} Report
 *   Receives a changed value. `isFinal` is false while a slider is still being dragged.
 * @typedef {{ elements: HTMLElement[], show: (value: Value) => void }} Inputs
 */

/**
 * Returns a slider and a text box that edit the same number.
 * @param {string} label
 * @param {Scale} scale
 * @param {boolean} isWhole
 * @param {(isFinal: boolean) => void} report
 */
function numberInputs(label, scale, isWhole, report) {
  const slider = make("input", {
    type: "range",
    min: "0",
    max: "1",
    step: "0.002",
    ariaLabel: label,
  });
  const box = make("input", {
    type: "number",
    step: isWhole ? "1" : "any",
    placeholder: "auto",
    ariaLabel: `${label}, typed`,
  });
  slider.addEventListener("input", () => {
    const value = scale.valueAt(slider.valueAsNumber);
    box.valueAsNumber = isWhole ? Math.round(value) : Number(value.toPrecision(3));
    fillTrack(slider);
    report(false);
  });
  // A drag that ends where it began fires no change event, but it must still end the preview.
  for (const end of ["change", "pointerup"]) slider.addEventListener(end, () => report(true));
  box.addEventListener("change", () => report(true));
  /** @param {number | null} value */
  const show = (value) => {
    if (slider.matches(":active") || (value !== null && value === box.valueAsNumber)) return;
    box.value = value === null ? "" : String(value);
    slider.valueAsNumber = value === null ? 0 : scale.shareOf(value);
    fillTrack(slider);
  };
  // Typing moves the slider here, because `show` skips a value that the box already holds.
  box.addEventListener("input", () => {
    if (Number.isNaN(box.valueAsNumber)) return;
    slider.valueAsNumber = scale.shareOf(box.valueAsNumber);
    fillTrack(slider);
  });
  return { slider, box, show };
}

/** @type {(control: Control, report: Report) => Inputs} */
function measureInputs(control, report) {
  /** @param {boolean} isFinal */
  const send = (isFinal) => {
    const value = mean.box.valueAsNumber;
    const sd = deviation.box.valueAsNumber;
    report(Number.isNaN(value) ? null : sd > 0 ? { mean: value, sd } : value, isFinal);
  };
  const mean = numberInputs(control.path, scaleOf(control), control.kind === "integer", send);
  const deviation = numberInputs(`${control.path}.sd`, deviationScaleOf(control), false, send);
  deviation.slider.className = deviation.box.className = "deviation";
  const sign = make("span", { className: "sign" }, "±");
  sign.style.gridColumn = "1";
  return {
    elements: [
      mean.slider,
      mean.box,
      ...(control.kind === "gene" ? [sign, deviation.slider, deviation.box] : []),
    ],
    show(value) {
      const isSpread = typeof value === "object" && value !== null;
      mean.show(isSpread ? value.mean : typeof value === "number" ? value : null);
      deviation.show(isSpread ? value.sd : 0);
    },
  };
}

/** @type {(control: Control, report: Report) => Inputs} */
function inputsFor(control, report) {
  const ariaLabel = control.path;
  if (control.kind === "word") {
    const select = make(
      "select",
      { ariaLabel },
      ...control.words.map((word) => make("option", {}, word)),
    );
    select.addEventListener("change", () => report(select.value, true));
    return { elements: [select], show: (value) => (select.value = String(value)) };
  }
  if (control.kind === "color") {
    const well = make("input", { type: "color", ariaLabel });
    well.addEventListener("change", () => report(well.value, true));
    return { elements: [well], show: (value) => (well.value = String(value ?? "#000000")) };
  }
  if (control.kind === "flag") {
    const box = make("input", { type: "checkbox", ariaLabel });
    box.addEventListener("change", () => report(box.checked, true));
    return { elements: [box], show: (value) => (box.checked = value === true) };
  }
  return measureInputs(control, report);
}

export class ControlRow {
  /**
   * @param {Control} control
   * @param {string} name
   * @param {Report} report It receives null when the user resets the value to the inherited one.
   */
  constructor(control, name, report) {
    this.inputs = inputsFor(control, report);
    this.name = make("button", { className: "name", tabIndex: -1 }, name.replaceAll("_", " "));
    const reset = make(
      "button",
      { className: "reset", title: "Back to what it inherits", ariaLabel: `Reset ${control.path}` },
      "↺",
    );
    reset.addEventListener("click", () => report(null, true));
    this.element = make("div", { className: "row" }, this.name, ...this.inputs.elements, reset);
  }

  /**
   * @param {Control} control
   * @param {Value} value The value to show, which for an unset gene may be an inherited one.
   */
  show(control, value) {
    this.inputs.show(value);
    this.element.classList.toggle("written", control.written === true);
    this.element.classList.toggle("unsaid", control.said === false);
    for (const input of this.inputs.elements) input.toggleAttribute("disabled", control.keyed);
  }
}
