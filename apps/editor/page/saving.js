// Saves the scene's file, and takes in changes that are made to it elsewhere. Neither the work on
// the page nor a change to the file is ever dropped: what is replaced stays in the undo history.
import * as api from "./api.js";
import { ask, byId, showFault } from "./dom.js";

/** @import { Session } from "./session.js" */

/** The file is read this often, in milliseconds. */
const watchInterval = 400;

/** @param {api.Saving} refusal */
async function maySave({ changed_outside: isChanged, comments }) {
  const lost = comments.length === 1 ? "a comment" : `${comments.length} comments`;
  byId("warning-text", HTMLElement).textContent = [
    ...(isChanged
      ? ["The file has been changed outside the editor. Saving overwrites that change."]
      : []),
    ...(comments.length > 0 ? [`Saving drops ${lost} from the file:`, ...comments] : []),
  ].join("\n");
  return (await ask(byId("warning", HTMLDialogElement))) === "save";
}

/** @param {Session} session */
export function save(session) {
  return session.inTurn(async () => {
    const { text } = session.now;
    let base = session.saved;
    let outcome = await api.save(text, base, false);
    // The file may change again while the dialog is open.
    while (!outcome.saved) {
      if (!(await maySave(outcome))) return;
      base = outcome.on_disk;
      outcome = await api.save(text, base, true);
    }
    if (base !== session.saved && base !== "") session.remember(base);
    session.saved = text;
  });
}

/**
 * Watches the file. A change is taken at once if nothing on the page is unsaved, or else offered.
 * @param {Session} session
 */
export function watchFile(session) {
  const offer = byId("outside", HTMLElement);
  /** The file's text when it was last read. */
  let onDisk = session.saved;
  const isPending = () => onDisk !== session.saved && onDisk !== "";

  /** @param {(theirs: string) => Promise<unknown>} resolve Deals with the file's new text. */
  const settle = async (resolve) => {
    const theirs = onDisk;
    await resolve(theirs);
    session.saved = theirs;
  };
  const load = (/** @type {string} */ text) => session.apply([], { text });
  /** @type {Record<string, (theirs: string) => Promise<unknown>>} */
  const choices = {
    "take-theirs": load,
    "keep-mine": async (theirs) => session.remember(theirs),
    "merge-both": async (theirs) => {
      const { text, conflicts } = await api.merge(session.saved, session.now.text, theirs);
      await load(text);
      if (conflicts.length === 0) return;
      session.remember(theirs);
      showFault(
        new Error(`Both changed ${conflicts.join(", ")}. Yours is kept; Undo shows the file's.`),
      );
    },
  };
  for (const [id, resolve] of Object.entries(choices))
    byId(id, HTMLElement).addEventListener("click", () => session.inTurn(() => settle(resolve)));

  let saved = session.saved;
  session.watch(() => {
    if (saved !== session.saved) onDisk = saved = session.saved;
    offer.hidden = !isPending() || !session.isChanged;
  });

  const check = async () => {
    const savedBefore = session.saved;
    const text = await api.read();
    // If the page has saved meanwhile, this may be the text from before that.
    if (text === onDisk || session.saved !== savedBefore) return;
    await session.inTurn(async () => {
      if (session.saved !== savedBefore) return;
      onDisk = text;
      if (isPending() && !session.isChanged) await settle(load);
    });
  };
  const again = () => setTimeout(() => check().then(again, again), watchInterval);
  again();
}
