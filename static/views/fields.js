// The fields of the Problem panel, and how a problem or a refusal looks in them.

import { seenSet } from "../model/sets.js";
import { byId, setList, setText, show } from "./dom.js";

/** @import {Description, Options} from "../model/types.js" */

/** The options whose fields are in these sections of the form. @param {string[]} sections */
function optionsIn(...sections) {
  const fields = document.querySelectorAll(sections.map((name) => `[data-section=${name}]`).join());
  return [...fields].map(({ id }) => id.replace("field-", ""));
}

// A game only stands for other rules.
export const RULES = optionsIn("rules", "more").filter((name) => name !== "game");
export const READING = optionsIn("reading");
const FIXED_ON_THE_FLOOR = ["game", "sight", "range", "moves", "target-speed", "searcher-speed"];
const TYPED_MATRIX_VERTICES = 60;

/** @param {string} name */
export function field(name) {
  return /** @type {HTMLInputElement} */ (byId(`field-${name}`));
}

export function values() {
  const names = ["graph", "sight-matrix", ...RULES, ...READING];
  return Object.fromEntries(names.map((name) => [name, field(name).value]));
}

/** @param {string[]} names */
export function clear(names) {
  for (const name of names) field(name).value = "";
}

/** Fills in all but the graph's text. @param {Description} problem */
export function showRules({ options, text, notes, mentioned, picture, document }) {
  for (const name of RULES) {
    field(name).value = String((name === "start" ? options.startText : options[name]) ?? "");
  }
  const vertices = picture.labels.length > TYPED_MATRIX_VERTICES ? [] : [...picture.labels.keys()];
  field("sight-matrix").value = vertices.map((vertex) => seenSet(picture, [vertex]).join(" ")).join("\n");
  field("game").value = gameOf(options);
  if (picture.plan) field("cell").value = String(document.graph.cell ?? "");
  field("continuous").value = picture.plan ? String(Number(Boolean(picture.continuous))) : "";
  showFields(["continuous"], picture.plan);
  showFields(FIXED_ON_THE_FLOOR, !picture.continuous);
  field("start").placeholder = picture.continuous ? "anywhere, or X:Y" : "anywhere";
  field("graph").placeholder = text === null ? "Not shown as text. Type here to replace it." : "1-2, 1-3";
  setList("notes", notes);
  if (notes.length && mentioned.length) byId("reading").setAttribute("open", "");
}

/** @param {string[]} names @param {unknown} visible */
function showFields(names, visible) {
  for (const name of names) field(name).closest("label")?.toggleAttribute("hidden", !visible);
}

/** What depends on the text and the sight chosen. */
export function showDependents() {
  const byMatrix = field("sight").value === "matrix";
  show("sight-matrix-fields", byMatrix);
  field("range").disabled = byMatrix;

  const text = field("graph").value.trim().toLowerCase();
  const samples = [...byId("field-family", HTMLSelectElement).options];
  const family =
    samples.find(({ value }) => value === text) ??
    samples.find(({ value }) => value.includes(":") && value.split(":")[0] === text.split(":")[0]);
  field("family").value = family?.value ?? "";
  setText("usage", family?.dataset.usage ?? "Edges, a matrix or a floor plan");
  byId("field-graph", HTMLTextAreaElement).rows = Math.max(2, text.split("\n", 6).length);
}

/** @param {string | null} option the one at fault @param {string} message */
export function showFault(option, message) {
  const culprit = document.getElementById(`field-${option}`);
  for (const element of byId("problem", HTMLFormElement).elements) {
    element.ariaInvalid = element === culprit ? "true" : null;
  }
  culprit?.closest("label")?.removeAttribute("hidden");
  culprit?.closest("details")?.setAttribute("open", "");
  setText("form-error", message);
}

/** The preset that these rules amount to; of two that fit, the later is the narrower.
 * @param {Options} options */
function gameOf(options) {
  /** @param {HTMLOptionElement} preset */
  const fits = ({ dataset: { rules } }) =>
    rules && Object.entries(JSON.parse(rules)).every(([name, value]) => options[name] === value);
  return [...byId("field-game", HTMLSelectElement).options].findLast(fits)?.value ?? "";
}
