// The bar at the top: the file's name, undo and redo, and the buttons that save and export.
import * as api from "./api.js";
import { ask, byId, make, showFault } from "./dom.js";
import { save } from "./saving.js";

/** @import { Session } from "./session.js" */

/**
 * Has the server make a file, and hands it to the browser to save.
 * @param {Session} session
 * @param {HTMLButtonElement} button It is disabled meanwhile.
 * @param {{ name: string, format: string, triangles?: number }} file `name` is the scene's.
 */
async function download(session, button, { name, format, triangles }) {
  button.disabled = true;
  try {
    await session.inTurn(async () => {});
    const href = URL.createObjectURL(await api.download(session.subject, format, triangles));
    make("a", { href, download: `${name.replace(/\.[^.]*$/, "")}.${format}` }).click();
    URL.revokeObjectURL(href);
  } catch (error) {
    showFault(error);
  }
  button.disabled = false;
}

/**
 * @param {Session} session
 * @param {string} name
 */
export function setUpHeader(session, name) {
  const [undo, redo, saveScene, savePicture, exportScene] = [
    "undo",
    "redo",
    "save",
    "save-picture",
    "export",
  ].map((id) => byId(id, HTMLButtonElement));
  const title = byId("name", HTMLElement);
  session.watch(() => {
    title.textContent = name;
    title.classList.toggle("changed", session.isChanged);
    document.title = `${name}${session.isChanged ? " •" : ""} – ramify`;
    undo.disabled = session.past.length === 0;
    redo.disabled = session.future.length === 0;
  });

  undo.addEventListener("click", () => session.undo());
  redo.addEventListener("click", () => session.redo());
  saveScene.addEventListener("click", () => save(session));
  savePicture.addEventListener("click", () =>
    download(session, savePicture, { name, format: "png" }),
  );
  exportScene.addEventListener("click", async () => {
    const format = await ask(byId("export-options", HTMLDialogElement));
    const triangles = byId("triangles", HTMLInputElement).valueAsNumber || undefined;
    if (format !== "") download(session, exportScene, { name, format, triangles });
  });
  addEventListener("keydown", (event) => {
    const button = { s: saveScene, y: redo, z: event.shiftKey ? redo : undo }[
      event.key.toLowerCase()
    ];
    if (!button || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    // A typed value is applied only when its input loses the focus.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    button.click();
  });
  addEventListener("beforeunload", (event) => session.isChanged && event.preventDefault());
}
