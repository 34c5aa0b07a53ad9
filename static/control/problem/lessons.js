// The lessons of lessons.json, which the server puts in the page.

import { dataIn } from "../../views/dom.js";

/** @typedef {{id: string, title: string, text: string, graph: string[], cell?: number, options?: object}} Lesson */

/** @type {Lesson[]} */
export const LESSONS = dataIn("lesson-data");

/** @param {Lesson} lesson */
export function requestFor({ graph, cell, options }) {
  return { text: graph.join("\n"), cell, options };
}
