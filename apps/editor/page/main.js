// The page's entry point. It opens the scene, and connects each part of the page to the session.
import { Adder } from "./adding.js";
import * as api from "./api.js";
import { BreedingGrid } from "./breeding.js";
import { byId, showFault } from "./dom.js";
import { Gestures } from "./gestures.js";
import { setUpHeader } from "./header.js";
import { setUpLens, setUpSunDial } from "./lens_and_sun.js";
import { Outline } from "./outline.js";
import { Panel } from "./panel.js";
import { watchFile } from "./saving.js";
import { Session } from "./session.js";
import { SpeciesPicker } from "./species_picker.js";
import { Timeline } from "./timeline.js";
import { Viewport } from "./viewport.js";

/**
 * Switches between the picture and the breeding grid, which is for a tree that is selected.
 * @param {Session} session
 * @param {Viewport} viewport
 * @param {BreedingGrid} grid
 */
function setUpViews(session, viewport, grid) {
  const [compose, breed] = ["show-picture", "show-breeding"].map((id) =>
    byId(id, HTMLButtonElement),
  );
  let isBreeding = false;
  const show = () => {
    breed.disabled = session.thing.kind !== "tree" || session.thing.depth > 0;
    isBreeding &&= !breed.disabled;
    byId("composing", HTMLElement).hidden = isBreeding;
    byId("breeding", HTMLElement).hidden = !isBreeding;
    compose.ariaPressed = String(!isBreeding);
    breed.ariaPressed = String(isBreeding);
    (isBreeding ? viewport : grid).stop();
    if (isBreeding) grid.breed();
    else viewport.rest(session.now);
  };
  for (const button of [compose, breed]) {
    button.addEventListener("click", () => {
      isBreeding = button === breed;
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
  const { name, text, on_disk: onDisk, species, kinds } = await api.open();
  const session = new Session(await api.change({ text }, []), onDisk);
  const viewport = new Viewport();
  const gestures = new Gestures(session, viewport);
  const speciesPicker = new SpeciesPicker(species);
  const adder = new Adder(session, gestures, speciesPicker);
  const panel = new Panel({ session, viewport, gestures, speciesPicker, adder });
  byId("add", HTMLElement).addEventListener("click", () => adder.add("objects", kinds));
  new Outline(session);
  new Timeline(session, viewport);
  setUpLens(session, viewport, gestures);
  setUpSunDial(session, viewport);
  setUpHeader(session, name);
  setUpWarnings(session);
  setUpViews(session, viewport, new BreedingGrid(session, species, panel.locked));
  watchFile(session);
}

start().catch(showFault);
