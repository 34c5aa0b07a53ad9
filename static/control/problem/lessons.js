// The lessons of lessons.json, which the server puts in the page.

import { byId } from "../../views/dom.js";

/** @typedef {{id: string, title: string, text: string, graph: string[], cell?: number, options?: object}} Lesson */

/** @type {Lesson[]} */
export const LESSONS = JSON.parse(byId("lesson-data").textContent ?? "");

/** @param {Lesson} lesson */
export function requestFor({ graph, cell, options }) {
  return { text: graph.join("\n"), cell, options };
}
