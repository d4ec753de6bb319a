// The side panel: a row for each parameter that the server describes, in groups.
import { ControlRow } from "./control_row.js";
import { byId, make } from "./dom.js";

/** @import { Control, Edit, Value } from "./api.js" */
/** @import { Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

const orders = ["trunk", "limbs", "branchlets", "twigs"];
const sizeGenes = ["length", "radius", "min_length"];

/** @type {(path: string) => string} */
const nameOf = (path) => path.slice(path.lastIndexOf(".") + 1);

export class Panel {
  /** The genes that breeding must leave alone. */
  locked = /** @type {Set<string>} */ (new Set());
  /** @type {Map<string, ControlRow>} */ #rows = new Map();

  /**
   * @param {Session} session
   * @param {Viewport} viewport
   */
  constructor(session, viewport) {
    this.session = session;
    this.viewport = viewport;
    byId("scene-controls", HTMLElement).append(
      ...session.now.scene.map((control) => this.#sceneRow(control)),
    );
    this.#addGenes(session.now.genes);
    session.watch(() => this.#show());
  }

  /** @param {Control[]} genes */
  #addGenes(genes) {
    const paths = new Set(genes.map((gene) => gene.path));
    const isGroup = (/** @type {Control} */ gene) =>
      genes.some((other) => other.path.startsWith(`${gene.path}.`));
    const loose = genes.filter((gene) => !gene.path.includes(".") && !isGroup(gene));
    const byOrder = loose.filter((gene) => paths.has(`${orders[0]}.${gene.path}`));
    const size = loose.filter((gene) => sizeGenes.includes(gene.path));
    const rows = (/** @type {Control[]} */ some) =>
      some.map((gene) => this.#geneRow(gene, isGroup(gene) ? "on" : nameOf(gene.path)));

    this.#addGroup("Size", true, rows(size));
    const pages = ["", ...orders.map((order) => `${order}.`)].map((prefix) => {
      const own = genes.filter((gene) =>
        byOrder.some((general) => gene.path === prefix + general.path),
      );
      return make(
        "div",
        {},
        make("h3", {}, "Geometry"),
        ...rows(own.filter((gene) => !gene.topological)),
        make("h3", {}, "Topology"),
        ...rows(own.filter((gene) => gene.topological)),
      );
    });
    this.#addGroup("Branching", true, [tabsFor(["all", ...orders], pages), ...pages]);
    this.#addGroup(
      "Habit",
      false,
      rows(loose.filter((gene) => !byOrder.includes(gene) && !size.includes(gene))),
    );

    /** @type {Map<string, Control[]>} */
    const groups = new Map();
    for (const gene of genes) {
      if (loose.includes(gene) || orders.includes(gene.path.split(".")[0])) continue;
      const group = isGroup(gene) ? gene.path : gene.path.slice(0, gene.path.lastIndexOf("."));
      groups.set(group, [...(groups.get(group) ?? []), gene]);
    }
    for (const [group, members] of groups) this.#addGroup(nameOf(group), false, rows(members));
  }

  /**
   * @param {string} title
   * @param {boolean} open
   * @param {HTMLElement[]} contents
   */
  #addGroup(title, open, contents) {
    byId("groups", HTMLElement).append(
      make("details", { open }, make("summary", {}, title), ...contents),
    );
  }

  /** @param {Control} control */
  #sceneRow(control) {
    const name = control.path
      .replace("light.elevation", "sun height")
      .replace("light.azimuth", "sun bearing");
    return this.#addRow(`scene.${control.path}`, control, nameOf(name), (value) =>
      value === null ? [] : [{ action: "set", path: control.path, value }],
    ).element;
  }

  /**
   * @param {Control} gene
   * @param {string} name
   */
  #geneRow(gene, name) {
    const { path } = gene;
    const row = this.#addRow(path, gene, name, (value) => [
      value === null ? { action: "unset_gene", path } : { action: "set_gene", path, value },
    ]);
    row.name.addEventListener("click", () => {
      if (!this.locked.delete(path)) this.locked.add(path);
      row.element.classList.toggle("locked", this.locked.has(path));
    });
    return row.element;
  }

  /**
   * @param {string} key
   * @param {Control} control
   * @param {string} name
   * @param {(value: Value) => Edit[]} editsFor
   */
  #addRow(key, control, name, editsFor) {
    const row = new ControlRow(control, name, (value, isFinal) => {
      if (isFinal) this.session.change(editsFor(value));
      else this.viewport.follow(this.session.place, editsFor(value));
    });
    for (const event of ["pointerenter", "focusin"]) {
      row.element.addEventListener(
        event,
        () => (byId("help", HTMLElement).textContent = this.#helpFor(control)),
      );
    }
    this.#rows.set(key, row);
    return row;
  }

  /** @param {Control} control */
  #helpFor({ path, help, unit }) {
    const { genes, scene } = this.session.now;
    const apart = orders.filter((order) =>
      genes.some((gene) => gene.path === `${order}.${path}` && gene.said),
    );
    const isKeyed = [...genes, ...scene].some((control) => control.path === path && control.keyed);
    return [
      help,
      unit && `In ${unit === "m" ? "metres" : unit}.`,
      apart.length > 0 && `It is set apart under ${apart.join(", ")}.`,
      isKeyed && "A track of its own decides it.",
    ]
      .filter(Boolean)
      .join(" ");
  }

  #show() {
    const { genes, scene } = this.session.now;
    const values = new Map(genes.map((gene) => [gene.path, gene.value]));
    for (const control of scene)
      this.#rows.get(`scene.${control.path}`)?.show(control, control.value);
    for (const gene of genes) {
      const isInherited =
        !gene.said &&
        orders.includes(gene.path.split(".")[0]) &&
        // A null taper follows a length ratio that varies, and no single number is equivalent.
        !(gene.path.endsWith("taper") && gene.value === null) &&
        (gene.value === null || gene.kind === "word");
      this.#rows
        .get(gene.path)
        ?.show(gene, isInherited ? (values.get(nameOf(gene.path)) ?? null) : gene.value);
    }
  }
}

/**
 * Returns a row of tab buttons, each of which shows one of the pages.
 * @param {string[]} names
 * @param {HTMLElement[]} pages
 */
function tabsFor(names, pages) {
  const buttons = names.map((name) => make("button", {}, name));
  /** @param {number} chosen */
  const choose = (chosen) => {
    pages.forEach((page, index) => (page.hidden = index !== chosen));
    buttons.forEach((button, index) => (button.ariaPressed = String(index === chosen)));
  };
  buttons.forEach((button, index) => button.addEventListener("click", () => choose(index)));
  choose(0);
  return make("div", { className: "tabs" }, ...buttons);
}
