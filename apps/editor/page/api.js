// The client for the editor's server (editor_api.hpp), and the types of its requests and responses.
// A path is dotted, and gives list items by index. A place is a point of the picture, from [0, 0]
// at its top left to [1, 1] at its bottom right.

/**
 * @typedef {any} Value Any JSON, in the form that the parameter takes in a scene; null if unset.
 *
 * @typedef {object} Kind A type of item that a list can hold.
 * @property {string} type It is "" if the list's items have no types.
 * @property {string} help
 * @property {string[]} keys Its parameters, apart from groups.
 *
 * @typedef {object} Declaration
 * @property {"gene" | "number" | "integer" | "vector" | "text" | "word" | "color" | "flag" |
 *   "genome" | "list" | "items"} kind A "list" holds plain values, and "items" are things.
 * @property {string} help
 * @property {number} min For a list, this and the maximum limit its length.
 * @property {number} max
 * @property {string} unit
 * @property {string[]} words
 * @property {Declaration} [item] What a "list" holds.
 * @property {Kind[]} [kinds] What "items" holds.
 *
 * @typedef {object} Setting
 * @property {string} path
 * @property {string} name The path within its thing. It is "" for the thing's own switch.
 * @property {string} thing The label of the thing that it belongs to.
 * @property {boolean} main
 * @property {Value} value For a genome, the species that it extends; for items, their number.
 * @property {boolean} written True if the scene's own text sets it.
 * @property {number[]} keys The frames of the keys on its own track.
 * @property {boolean} shapes_limbs True if a preview of its tree's bare limbs shows what it does.
 *
 * @typedef {Declaration & Setting} Control
 *
 * @typedef {object} Thing A line of the outline: a section, an object, or an item of one's list.
 * @property {string} path It is "" for the scene itself.
 * @property {string} label
 * @property {string} kind
 * @property {number} depth
 * @property {boolean} on
 *
 * @typedef {object} Description A scene's text, and what it holds at one frame.
 * @property {string} text
 * @property {string[]} warnings Messages about values that are valid but probably mistakes.
 * @property {Thing[]} outline
 * @property {number} width
 * @property {number} height
 * @property {number} frame
 * @property {number} first_frame
 * @property {number} last_frame
 * @property {number} fps
 * @property {{ path: string, frames: number[] }[]} tracks
 * @property {{ fov: number | null, is_pinhole: boolean, azimuth: number }} lens In degrees. An
 *   orthographic view has no fov.
 * @property {{ elevation: number, azimuth: number }} sun
 * @property {number | null} water_level
 * @property {string | null} added The path of the item that the edits added.
 *
 * @typedef {{ path: string, point: number[], place: number[] }} Handle
 * @typedef {object} Marks What is drawn over the picture for the selected thing.
 * @property {number[] | null} frame Its left, top, right and bottom.
 * @property {(number[] | null)[]} line Its path or edge. A null is behind the camera.
 * @property {Handle[]} handles
 *
 * @typedef {object} Pick What shows at a place.
 * @property {string} thing
 * @property {number[]} point In the world.
 * @property {number | null} depth In metres along the camera's axis; null for the background.
 * @property {number[] | null} spot The "position" of a thing that would stand there, if any could.
 * @property {number} height The height of the ground at that spot.
 *
 * @typedef {object} Edit
 * @property {"set" | "unset" | "add_key" | "remove_key" | "move_keys" | "add" | "duplicate" | "rename" |
 *   "remove" | "move" | "fix_camera" | "orbit" | "pan" | "dolly" | "aim"} action
 * @property {string} [path]
 * @property {Value} [value] Also the new name, the factor of a dolly, or keys' old and new frames.
 * @property {number[]} [by] The pointer's travel as a difference of places, or degrees of orbit.
 * @property {number[]} [point] The point by which a thing is held, or at which the camera aims.
 *
 * @typedef {{ text: string, frame?: number, object?: string }} Subject
 *   A scene's text, with the frame and the name of the tree that a request is about.
 * @typedef {{ name: string, help: string }} Species
 * @typedef {{ name: string, text: string, on_disk: string, species: Species[], kinds: Kind[] }} Opening
 * @typedef {{ strength: number, seed: number, locked: string[], mate: string }} Breeding
 * @typedef {{ saved: boolean, changed_outside: boolean, comments: string[], on_disk: string }} Saving
 */

/**
 * @param {string} route
 * @param {object} body
 */
async function post(route, body) {
  const response = await fetch(route, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  }).catch(() => {
    throw new Error("The editor does not answer. Is `ramify edit` still running?");
  });
  if (response.ok) return response;
  const failure = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(failure.error);
}

/**
 * @param {string} route
 * @param {object} body
 * @returns {Promise<Blob | null>} Null if a later request superseded this one.
 */
async function blob(route, body) {
  const response = await post(route, body);
  return response.status === 204 ? null : response.blob();
}

/** @type {(route: string, body: object) => Promise<any>} */
const json = async (route, body) => (await post(route, body)).json();

/** @type {() => Promise<Opening>} */
export const open = () => json("open", {});

/** @type {() => Promise<string>} Returns the file's text, which is "" if there is no file. */
export const read = async () => (await json("read", {})).on_disk;

/** @type {(base: string, text: string, onDisk: string) => Promise<{ text: string, conflicts: string[] }>} */
export const merge = (base, text, onDisk) => json("merge", { base, text, on_disk: onDisk });

/** @type {(text: string, base: string, dropComments: boolean) => Promise<Saving>} */
export const save = (text, base, dropComments) =>
  json("save", { text, base, drop_comments: dropComments });

/** @type {(subject: Subject, edits: Edit[]) => Promise<Description>} */
export const change = (subject, edits) => json("change", { ...subject, edits });

/** @type {(subject: Subject, thing: string, search: string) => Promise<{ controls: Control[], marks: Marks }>} */
export const inspect = (subject, thing, search) => json("inspect", { ...subject, thing, search });

/** @type {(subject: Subject, place: number[]) => Promise<Pick>} */
export const pick = (subject, place) => json("pick", { ...subject, place });

/** @type {(subject: Subject, breeding: Breeding) => Promise<string[]>} Returns scene texts. */
export const breed = (subject, breeding) => json("breed", { ...subject, ...breeding });

/** @type {(subject: Subject, edits: Edit[], side: number) => Promise<Blob | null>} */
export const preview = (subject, edits, side) => blob("preview", { ...subject, edits, side });

/** @type {(subject: Subject, edits: Edit[]) => Promise<Blob | null>} */
export const draft = (subject, edits) => blob("draft", { ...subject, edits });

/** @type {(subject: Subject, side: number) => Promise<Blob | null>} */
export const picture = (subject, side) => blob("picture", { ...subject, side });

/** @type {(subject: Subject, side?: number) => Promise<Blob | null>} */
export const portrait = (subject, side) => blob("portrait", { ...subject, side });

/** @type {(subject: Subject, format: string, triangles?: number) => Promise<Blob>} */
export const download = async (subject, format, triangles) =>
  (await post("download", { ...subject, format, triangles })).blob();
