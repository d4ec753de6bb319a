// The inputs for numbers: a slider with a text box, or a row of boxes.
import { fillTrack, make } from "./dom.js";
import { deviationScaleOf, scaleOf } from "./scales.js";

/** @import { InputMaker } from "./inputs.js" */
/** @import { Scale } from "./scales.js" */

/** The button for a new seed picks one below this number. */
const seedsOffered = 10000;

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

/** @type {InputMaker} Returns the inputs for a number, and for a gene's deviation too. */
export function measureInputs(control, label, report) {
  /** @param {boolean} isFinal */
  const send = (isFinal) => {
    const value = mean.box.valueAsNumber;
    const sd = deviation.box.valueAsNumber;
    report(Number.isNaN(value) ? null : sd > 0 ? { mean: value, sd } : value, isFinal);
  };
  const mean = numberInputs(label, scaleOf(control), control.kind === "integer", send);
  const deviation = numberInputs(`${label}.sd`, deviationScaleOf(control), false, send);
  deviation.slider.className = deviation.box.className = "deviation";
  const sign = make("span", { className: "sign" }, "±");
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

/** @type {InputMaker} */
export function seedInputs(control, label, report) {
  const box = make("input", {
    type: "number",
    min: "0",
    placeholder: "auto",
    ariaLabel: `${label}, typed`,
  });
  box.addEventListener("change", () => report(box.value === "" ? null : box.valueAsNumber, true));
  const button = make("button", { ariaLabel: `New ${label}` }, "Another");
  button.addEventListener("click", () => {
    const step = 1 + Math.floor(Math.random() * (seedsOffered - 1));
    report(((box.valueAsNumber || 0) + step) % seedsOffered, true);
  });
  return { elements: [button, box], show: (value) => (box.value = String(value ?? "")) };
}

/** @type {InputMaker} Returns a box for each number of a vector, or of a list of fixed length. */
export function tupleInputs(control, label, report) {
  const axes = control.kind === "vector" ? ["x", "y", "z"] : [...Array(control.max).keys()];
  const boxes = axes.map((axis) =>
    make("input", {
      type: "number",
      step: "any",
      placeholder: "auto",
      ariaLabel: `${label}.${axis}, typed`,
    }),
  );
  const isUnset = () => boxes.every((box) => box.value === "");
  for (const box of boxes) {
    box.addEventListener("change", () =>
      report(isUnset() ? null : boxes.map((own) => own.valueAsNumber || 0), true),
    );
  }
  return {
    elements: [make("div", { className: "wide" }, ...boxes)],
    show(value) {
      for (const [index, box] of boxes.entries()) {
        // The user may have gone on to the next box while the last change was applied.
        if (!box.matches(":focus") || box.value === box.defaultValue)
          box.value = box.defaultValue = String(value?.[index] ?? "");
      }
    },
  };
}
