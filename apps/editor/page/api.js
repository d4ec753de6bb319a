// The client for the editor's server (editor_api.hpp), and the types of its requests and responses.

/**
 * @typedef {number | string | boolean | { mean: number, sd: number } | null} Value
 *
 * @typedef {object} Control A parameter's declaration, and its current value.
 * @property {string} path
 * @property {"gene" | "number" | "integer" | "word" | "color" | "flag"} kind
 * @property {string} help
 * @property {number} min
 * @property {number} max
 * @property {string} unit
 * @property {string[]} words
 * @property {Value} value
 * @property {boolean} keyed True if an animation track controls it, so it cannot be edited.
 * @property {boolean} [said] For a gene, true if the genome sets it, directly or by inheritance.
 * @property {boolean} [written] For a gene, true if the scene's own text sets it.
 * @property {boolean} [topological] For a gene, true if changing it changes the topology list.
 *
 * @typedef {object} Camera
 * @property {number} azimuth In degrees, as is the elevation.
 * @property {number} elevation
 * @property {boolean} keyed True if an animation track controls the camera.
 * @property {number[]} [position] This and the target exist only if the scene sets a position.
 * @property {number[]} [target]
 *
 * @typedef {object} Description A scene's text, and its controls for one tree at one frame.
 * @property {string} text
 * @property {string} object The name of the tree that is being edited.
 * @property {number} frame
 * @property {string[]} trees The names of all the scene's trees.
 * @property {string} species The species or file that the genome extends, or "".
 * @property {number} seed
 * @property {string} seed_path The path of the seed in effect: the tree's own, or the scene's.
 * @property {number} width
 * @property {number} height
 * @property {number} first_frame
 * @property {number} last_frame
 * @property {number} fps
 * @property {number[]} keys The frames at which the tree's whole genome is keyed.
 * @property {Control[]} genes
 * @property {Control[]} scene The controls for the season and the light.
 * @property {Camera} camera
 * @property {string[]} warnings Messages about values that are valid but probably mistakes.
 *
 * @typedef {object} Edit
 * @property {"set" | "set_gene" | "unset_gene" | "add_key" | "remove_key"} action
 * @property {string} [path]
 * @property {Value | number[]} [value]
 *
 * @typedef {{ text: string, object?: string, frame?: number }} Place
 *   A scene's text, with the tree and the frame that a request is about.
 * @typedef {{ name: string, help: string }} Species
 * @typedef {{ strength: number, seed: number, locked: string[], mate: string }} Breeding
 * @typedef {{ saved: boolean, changed_outside: boolean, comments_lost: number, on_disk: string }} Saving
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
async function image(route, body) {
  const response = await post(route, body);
  return response.status === 204 ? null : response.blob();
}

/** @returns {Promise<{ name: string, text: string, species: Species[] }>} */
export const open = async () => (await post("open", {})).json();

/** @type {(place: Place, edits: Edit[]) => Promise<Description>} */
export const edit = async (place, edits) => (await post("edit", { ...place, edits })).json();

/** @type {(place: Place, edits: Edit[], side: number) => Promise<Blob | null>} */
export const preview = (place, edits, side) => image("preview", { ...place, edits, side });

/** @type {(place: Place, side: number) => Promise<Blob | null>} */
export const picture = (place, side) => image("picture", { ...place, side });

/** @type {(place: Place) => Promise<Blob | null>} */
export const portrait = (place) => image("portrait", place);

/** @type {(place: Place, breeding: Breeding) => Promise<string[]>} Returns scene texts. */
export const breed = async (place, breeding) =>
  (await post("breed", { ...place, ...breeding })).json();

/** @type {(text: string, base: string, dropComments: boolean) => Promise<Saving>} */
export const save = async (text, base, dropComments) =>
  (await post("save", { text, base, drop_comments: dropComments })).json();
