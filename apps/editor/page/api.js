// The editor's server, and the shapes of what passes to and from it.

/**
 * @typedef {number | string | boolean | { mean: number, sd: number } | null} Value
 *
 * @typedef {object} Control A parameter's declaration, and its value now.
 * @property {string} path
 * @property {"gene" | "number" | "integer" | "word" | "color" | "flag"} kind
 * @property {string} help
 * @property {number} min
 * @property {number} max
 * @property {string} unit
 * @property {string[]} words
 * @property {Value} value
 * @property {boolean} keyed A track of its own decides it.
 * @property {boolean} [said] Of a gene: the genome gives it a value.
 * @property {boolean} [written] The scene itself does.
 * @property {boolean} [topological]
 *
 * @typedef {object} Camera
 * @property {number} azimuth
 * @property {number} elevation
 * @property {boolean} keyed
 * @property {number[]} [position] With the target, only if the scene places it.
 * @property {number[]} [target]
 *
 * @typedef {object} Description A scene's text, at one tree and one frame.
 * @property {string} text
 * @property {string} object
 * @property {number} frame
 * @property {string[]} trees
 * @property {string} species
 * @property {number} seed
 * @property {string} seed_path
 * @property {number} width
 * @property {number} height
 * @property {number} first_frame
 * @property {number} last_frame
 * @property {number} fps
 * @property {number[]} keys
 * @property {Control[]} genes
 * @property {Control[]} scene
 * @property {Camera} camera
 * @property {string[]} warnings What is valid in the scene, but surely not meant.
 *
 * @typedef {object} Edit
 * @property {"set" | "set_gene" | "unset_gene" | "add_key" | "remove_key"} action
 * @property {string} [path]
 * @property {Value | number[]} [value]
 *
 * @typedef {{ text: string, object?: string, frame?: number }} Place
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
  const fault = await response.json().catch(() => ({ error: response.statusText }));
  throw new Error(fault.error);
}

/**
 * @param {string} route
 * @param {object} body
 * @returns {Promise<Blob | null>} Null if a later request overtook it.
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

/** @type {(place: Place, breeding: Breeding) => Promise<string[]>} The children's texts. */
export const breed = async (place, breeding) =>
  (await post("breed", { ...place, ...breeding })).json();

/** @type {(text: string, base: string, dropComments: boolean) => Promise<Saving>} */
export const save = async (text, base, dropComments) =>
  (await post("save", { text, base, drop_comments: dropComments })).json();
