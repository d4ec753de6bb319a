// Helpers for the page's elements. Text is never parsed as HTML, so a scene cannot inject markup.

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
  // Decoding fails only if another image has replaced this one.
  await element.decode().catch(() => undefined);
}

/** @param {unknown} error The error to show in the banner, or null to hide the banner. */
export function showFault(error) {
  const banner = byId("fault", HTMLElement);
  banner.hidden = error === null;
  banner.textContent = error instanceof Error ? error.message : "";
}

/**
 * Shows a dialog whose form closes it, and returns the value of the button that was pressed, or ""
 * if it was dismissed.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<string>}
 */
export function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }),
  );
}

/**
 * True if a key that is pressed now belongs to a text box or a dialog, and is no shortcut.
 * @param {KeyboardEvent} event
 */
export function isTyping({ target }) {
  return target instanceof Element && target.closest("input, textarea, select, dialog") !== null;
}

/** @type {(key: string) => string} Turns a scene's key into words. */
export const spaced = (key) => key.replaceAll("_", " ").replaceAll(".", " ");
