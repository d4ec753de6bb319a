// Adds a thing to the scene: asks for its type and its species, and then has the user place it.
import { ask, byId, make, spaced } from "./dom.js";
import { clickSpots, flattened } from "./tools.js";

/** @import { Edit, Kind } from "./api.js" */
/** @import { Gestures } from "./gestures.js" */
/** @import { Session } from "./session.js" */
/** @import { SpeciesPicker } from "./species_picker.js" */

/**
 * @typedef {object} Offer One choice in the dialog.
 * @property {string} label
 * @property {string} help
 * @property {string} list The path of the list that it goes in.
 * @property {string[]} keys The parameters that are asked for, if it has them.
 * @property {Record<string, unknown>} value What it starts with.
 */

/** What a type starts with, where its defaults would be invalid or show nothing. */
const starts = /** @type {Record<string, object>} */ ({
  scatter: { width: 40, depth: 40, count: 20 },
  lsystem: { axiom: "X", rules: ["X -> F[+X]/[-X]/FX", "F -> FF"], depth: 5 },
  graftal: { axiom: "0", rules: ["0 -> 1[0]1(0)0", "1 -> 11"], depth: 5 },
  fractint: { angle: 6, axiom: "F--F--F", rules: ["F=F+F--F+F"], depth: 3 },
});

/** @type {Offer[]} */
const groundOffers = [
  {
    label: "footpath",
    help: "A trail or a road over the ground. Sunk below the water, it is a stream.",
    list: "ground.areas",
    keys: ["path"],
    value: {},
  },
  {
    label: "area",
    help: "A field, a bed or a lawn.",
    list: "ground.areas",
    keys: ["polygon"],
    value: {},
  },
  {
    label: "pond",
    help: "A hollow that is dug down into the water. Any lower land is under water too.",
    list: "ground.areas",
    keys: ["polygon"],
    value: { cover: "stones", raggedness: 1 },
  },
  {
    label: "mound",
    help: "A round hill or hollow.",
    list: "ground.mounds",
    keys: ["center"],
    value: { radius: 8, height: 1.5 },
  },
];

/** The types that a landscape is mostly made of, which the dialog offers first. */
const usual = [
  "tree",
  "rock",
  "scatter",
  "row",
  "hedge",
  "footpath",
  "area",
  "pond",
  "mound",
  "particles",
];

/** @type {(list: string, kinds: Kind[]) => Offer[]} */
function offersFor(list, kinds) {
  const ofGround = groundOffers.filter((offer) => list === "objects" || offer.list === list);
  if (ofGround.length > 0 && list !== "objects") return ofGround;
  const rank = (/** @type {Offer} */ { label }) => usual.indexOf(label) + 1 || Infinity;
  return kinds
    .map(({ type, help, keys }) => ({
      label: type,
      help,
      list,
      keys,
      value: type === "" ? {} : { type, ...starts[type] },
    }))
    .map((offer) => /** @type {Offer} */ (offer))
    .concat(ofGround)
    .sort((a, b) => Math.sign(rank(a) - rank(b)) || 0);
}

export class Adder {
  /**
   * @param {Session} session
   * @param {Gestures} gestures
   * @param {SpeciesPicker} speciesPicker
   */
  constructor(session, gestures, speciesPicker) {
    this.session = session;
    this.gestures = gestures;
    this.speciesPicker = speciesPicker;
  }

  /**
   * @param {string} list The path of the list to add to.
   * @param {Kind[]} kinds What that list can hold.
   */
  async add(list, kinds) {
    const offer = await this.#chooseAmong(offersFor(list, kinds));
    if (offer === undefined) return;
    const { keys } = offer;
    const value = { ...offer.value };

    if (keys.includes("genome") || keys.includes("plants")) {
      const genome = await this.speciesPicker.choose();
      if (genome === "") return;
      if (offer.list === "objects" && value.type === "tree") value.name = genome;
      if (keys.includes("genome")) value.genome = genome;
      else value.plants = [{ type: "tree", genome }];
    }

    /** @type {Edit[]} */
    const edits = [{ action: "add", path: offer.list, value }];
    const key = ["position", "center", "path", "polygon"].find((own) => keys.includes(own));
    if (key !== undefined) {
      const isLine = key === "path" || key === "polygon";
      const spots = await clickSpots(this.gestures, isLine ? key : "position");
      if (spots === null) return this.session.change([]);
      value[key] = isLine ? flattened(spots) : spots[0].spot;
      if (offer.label === "pond") edits.push(...this.#flood(value, spots));
      // An automatic camera would move, and the thing would not be where it was put.
      edits.unshift({ action: "fix_camera" });
    }
    return this.session.change(edits);
  }

  /**
   * Sets a pond's depth, and returns the edits that give the scene water if it has none.
   * @param {Record<string, unknown>} pond
   * @param {{ height: number }[]} corners
   * @returns {Edit[]}
   */
  #flood(pond, corners) {
    // In metres. The bank keeps the slight hollows of the land around it dry.
    const [bank, water] = [0.6, 0.8];
    const rounded = (/** @type {number} */ metres) => Number(metres.toFixed(1));
    const lowest = Math.min(...corners.map(({ height }) => height));
    const level = this.session.now.water_level;
    pond.depth = rounded((level === null ? bank : Math.max(lowest - level, 0)) + water);
    return level === null
      ? [{ action: "set", path: "water.level", value: rounded(lowest - bank) }]
      : [];
  }

  /** @param {Offer[]} offers */
  async #chooseAmong(offers) {
    if (offers.length === 1) return offers[0];
    byId("kinds", HTMLElement).replaceChildren(
      ...offers.map(({ label, help }) =>
        make(
          "button",
          { value: label, title: help, className: usual.includes(label) ? "usual" : "" },
          make("b", {}, spaced(label)),
          make("span", {}, help),
        ),
      ),
    );
    const label = await ask(byId("kind-picker", HTMLDialogElement));
    return offers.find((offer) => offer.label === label);
  }
}
