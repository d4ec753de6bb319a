// Small helps with the page's elements. Text is only ever set as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} called ${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (element);
}

/**
 * Colours a slider's track up to its thumb.
 * @param {HTMLInputElement} slider
 */
export function fillTrack(slider) {
  const share =
    (slider.valueAsNumber - Number(slider.min)) / (Number(slider.max) - Number(slider.min));
  slider.style.setProperty("--share", `${100 * share}%`);
}

/**
 * @param {HTMLImageElement} element
 * @param {Blob} png
 */
export async function showImage(element, png) {
  URL.revokeObjectURL(element.src);
  element.src = URL.createObjectURL(png);
  // It fails only if another image has taken its place.
  await element.decode().catch(() => undefined);
}

/** @param {unknown} fault Null takes the last one away. */
export function showFault(fault) {
  const banner = byId("fault", HTMLElement);
  banner.hidden = fault === null;
  banner.textContent = fault instanceof Error ? fault.message : "";
}
