// The page's entry point. It opens the scene, and connects each part of the page to the session.
import * as api from "./api.js";
import { BreedingGrid } from "./breeding.js";
import { byId, make, showFault } from "./dom.js";
import { setUpOrbit } from "./orbit.js";
import { Panel } from "./panel.js";
import { save } from "./saving.js";
import { Session } from "./session.js";
import { Timeline } from "./timeline.js";
import { Viewport } from "./viewport.js";

/** The button for a new seed picks one below this number. */
const seedsOffered = 10000;

/**
 * @param {Session} session
 * @param {string} name
 */
function setUpHeader(session, name) {
  const title = byId("name", HTMLElement);
  const trees = byId("trees", HTMLSelectElement);
  const [undo, redo] = ["undo", "redo"].map((id) => byId(id, HTMLButtonElement));
  const isChanged = () => session.now.text !== session.saved;
  const show = () => {
    title.textContent = name;
    title.classList.toggle("changed", isChanged());
    document.title = `${name}${isChanged() ? " •" : ""} – ramify`;
    undo.disabled = session.past.length === 0;
    redo.disabled = session.future.length === 0;
    trees.replaceChildren(
      ...session.now.trees.map((tree) => make("option", { value: tree }, tree)),
    );
    trees.value = session.now.object;
    trees.hidden = session.now.trees.length === 1;
  };
  session.watch(show);

  const saveButton = byId("save", HTMLButtonElement);
  saveButton.addEventListener("click", () => save(session).then(show));
  undo.addEventListener("click", () => session.undo());
  redo.addEventListener("click", () => session.redo());
  trees.addEventListener("change", () => session.change([], { object: trees.value }));
  addEventListener("keydown", (event) => {
    const button = { s: saveButton, y: redo, z: event.shiftKey ? redo : undo }[
      event.key.toLowerCase()
    ];
    if (!button || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    // A typed value is applied only when its input loses the focus.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    button.click();
  });
  addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
}

/**
 * @param {Session} session
 * @param {api.Species[]} species
 */
function setUpSpeciesAndSeed(session, species) {
  const picker = byId("species", HTMLSelectElement);
  const seed = byId("seed", HTMLInputElement);
  picker.append(
    make("option", { value: "", disabled: true }, "its own"),
    ...species.map(({ name, help }) => make("option", { title: help }, name)),
  );
  /** @param {number} value */
  const setSeed = (value) =>
    session.change([{ action: "set", path: session.now.seed_path, value }]);
  picker.addEventListener("change", () =>
    session.change([{ action: "set_gene", path: "", value: picker.value }]),
  );
  seed.addEventListener("change", () => setSeed(seed.valueAsNumber));
  byId("new-seed", HTMLElement).addEventListener("click", () =>
    setSeed((session.now.seed + 1 + Math.floor(Math.random() * (seedsOffered - 1))) % seedsOffered),
  );
  session.watch(() => {
    picker.value =
      species.find(({ name }) => name === session.now.species.toLowerCase())?.name ?? "";
    seed.valueAsNumber = session.now.seed;
  });
}

/**
 * @param {Session} session
 * @param {Viewport} viewport
 * @param {BreedingGrid} grid
 */
function setUpViews(session, viewport, grid) {
  let isBreeding = false;
  const show = () => {
    byId("shaping", HTMLElement).hidden = isBreeding;
    byId("breeding", HTMLElement).hidden = !isBreeding;
    byId("show-picture", HTMLElement).ariaPressed = String(!isBreeding);
    byId("show-breeding", HTMLElement).ariaPressed = String(isBreeding);
    (isBreeding ? viewport : grid).stop();
    if (isBreeding) grid.breed();
    else viewport.rest(session.place, Math.max(session.now.width, session.now.height));
  };
  for (const id of ["show-picture", "show-breeding"]) {
    byId(id, HTMLElement).addEventListener("click", () => {
      isBreeding = id === "show-breeding";
      show();
    });
  }
  session.watch(show);
}

/** @param {Session} session */
function setUpWarnings(session) {
  const banner = byId("warnings", HTMLElement);
  session.watch(() => {
    banner.textContent = session.now.warnings.join("\n");
    banner.hidden = session.now.warnings.length === 0;
  });
}

async function start() {
  const { name, text, species } = await api.open();
  const session = new Session(await api.edit({ text }, []));
  const viewport = new Viewport();
  const panel = new Panel(session, viewport);
  new Timeline(session, viewport);
  setUpOrbit(session, viewport);
  setUpHeader(session, name);
  setUpWarnings(session);
  setUpSpeciesAndSeed(session, species);
  setUpViews(session, viewport, new BreedingGrid(session, species, panel.locked));
}

start().catch(showFault);
