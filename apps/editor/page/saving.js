// Saves the scene's file, asking first if that would lose comments or a change made elsewhere.
import * as api from "./api.js";
import { byId, showFault } from "./dom.js";

/** @import { Session } from "./session.js" */

/**
 * @param {api.Saving} refusal
 * @returns {Promise<string>} The value of the button that was pressed.
 */
function ask({ changed_outside: isChanged, comments_lost: lost }) {
  const dialog = byId("warning", HTMLDialogElement);
  byId("warning-text", HTMLElement).textContent = [
    isChanged && "The file has been changed outside the editor. Saving overwrites that change.",
    lost > 0 && `Saving drops ${lost === 1 ? "a comment" : `${lost} comments`} from the file.`,
  ]
    .filter(Boolean)
    .join(" ");
  byId("reload", HTMLElement).hidden = !isChanged;
  dialog.returnValue = "cancel";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }),
  );
}

/** @param {Session} session */
export async function save(session) {
  await session.settled();
  const { text } = session.now;
  try {
    let outcome = await api.save(text, session.saved, false);
    // The file may change again while the dialog is open.
    while (!outcome.saved) {
      const answer = await ask(outcome);
      if (answer === "cancel") return;
      if (answer === "reload") {
        await session.change([], { text: outcome.on_disk });
        if (session.now.text === outcome.on_disk) session.saved = outcome.on_disk;
        return;
      }
      outcome = await api.save(text, outcome.on_disk, true);
    }
    session.saved = text;
    showFault(null);
  } catch (error) {
    showFault(error);
  }
}
