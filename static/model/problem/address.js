// A link's words. Those of the problem are the server's to read; the page reads only its own.

/** @import {Cursor} from "../timeline.js" */
/** @typedef {Partial<Record<"step" | "view" | "mode" | "walk" | "embed" | "lesson" | "room" | "theme" | "present", string>>} PageWords */

const PAGE_WORDS = ["step", "view", "mode", "walk", "embed", "lesson", "room", "theme", "present"];
const GRAPH_WORD = /^(graph|edges|z\d+)=/;
const TRACKING = /^(utm_\w+|fbclid|gclid)=/; // added by mail and chat programs

/** A fragment that names a graph wins over the query's problem; otherwise it adds to it.
 * @param {{search: string, hash: string}} address */
export function readAddress({ search, hash }) {
  const [query, fragment] = [search, hash].map((part) =>
    part
      .slice(1)
      .split("&")
      .filter((pair) => pair && !TRACKING.test(pair)),
  );
  /** @param {string} pair */
  const nameOf = (pair) => pair.split("=")[0];
  /** @param {string} pair */
  const isPageWord = (pair) => PAGE_WORDS.includes(nameOf(pair));
  const replaced = fragment.some((pair) => GRAPH_WORD.test(pair));
  const kept = query.filter(
    (pair) => (isPageWord(pair) || !replaced) && !fragment.map(nameOf).includes(nameOf(pair)),
  );
  const pairs = [...kept, ...fragment];
  /** @type {PageWords} */
  const words = Object.fromEntries(new URLSearchParams(pairs.filter(isPageWord).join("&")));
  return { link: pairs.filter((pair) => !isPageWord(pair)).join("&"), words };
}

/** @param {string} link @param {PageWords} words */
export function writeFragment(link, words) {
  const pairs = Object.entries(words)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%2C", ",")}`);
  return `#${[link, ...pairs].filter(Boolean).join("&")}`;
}

/** `17` is a tick of the search, `m3` a move of the schedule. @param {Cursor} cursor */
export function writeStep({ part, index }) {
  if (index === Infinity) return part === "search" ? "answer" : "end";
  return part === "search" ? String(index) : `m${index}`;
}

/** @param {string} text @returns {Cursor | null} */
export function readStep(text) {
  if (text === "answer" || text === "end")
    return { part: text === "end" ? "schedule" : "search", index: Infinity };
  const [, move, index] = /^(m?)(\d{1,9})$/.exec(text) ?? [];
  return index ? { part: move ? "schedule" : "search", index: Number(index) } : null;
}

/** Vertices by their number from 1: `1,7-2,7` is two searchers and one move. @param {number[][]} schedule */
export function writeWalk(schedule) {
  return schedule.map((at) => at.map((vertex) => vertex + 1).join(",")).join("-");
}

/** @param {string} text @param {number} vertices @returns {number[][] | null} */
export function readWalk(text, vertices) {
  const schedule = text ? text.split("-").map((at) => at.split(",").map((number) => Number(number) - 1)) : [];
  return schedule.flat().every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertices)
    ? schedule
    : null;
}
