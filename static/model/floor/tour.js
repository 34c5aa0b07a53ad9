// The searchers' paths on the floor, and its shadows at any point of them.
// A place on a tour is how `far` it has gone: in each leg, the way of the searcher that goes furthest.

import { apart, areaOf, between } from "./geometry.js";

/** @import {Film, FilmFrame, Playback, Point} from "../types.js" */

const NARROW = Math.cos(Math.PI / 6);

/** @type {WeakMap<Playback, Tour>} */
const tours = new WeakMap();

/** @param {Playback | null | undefined} playback */
export function tourOf(playback) {
  if (!playback?.tour) return undefined;
  if (!tours.has(playback)) tours.set(playback, new Tour(playback.tour));
  return tours.get(playback);
}

export class Tour {
  /** @type {number[]} */ #entries = [0];
  /** @type {number[]} */ #frames = [];
  /** @type {Film | undefined} */ #film;

  /** @param {NonNullable<Playback["tour"]>} tour */
  constructor({ paths, times, hiding, film }) {
    this.paths = paths;
    this.hiding = hiding;
    paths[0].slice(1).forEach((_, leg) => {
      const longest = Math.max(...paths.map((path) => apart(path[leg], path[leg + 1])));
      this.#entries.push(this.#entries[leg] + longest);
    });
    this.length = this.#entries[this.#entries.length - 1];
    /** How far it has gone at each step of the schedule. */
    this.stops = times.map((time) => this.#farAt(time));
    this.stops[times.length - 1] = this.length;
    this.film = film;
  }

  /** The shadows, once the server has followed them. */
  get film() {
    return this.#film;
  }

  set film(film) {
    this.#film = film;
    if (film && this.hiding) film.frames[film.frames.length - 1].target = this.hiding.at;
    this.#frames = film?.frames.map(({ time }) => this.#farAt(time)) ?? [];
  }

  /** Each searcher's way so far. @param {number} far */
  trailsTo(far) {
    const [entry, next, share] = placeIn(this.#entries, far);
    return this.paths.map((path) => [...path.slice(0, entry + 1), between(path[entry], path[next], share)]);
  }

  /** The frames after one place, up to another. @param {number} from @param {number} to */
  framesBetween(from, to) {
    const [first, last] = [from, to].map((far) => placeIn(this.#frames, far + 1e-9 * this.length)[0]);
    return this.#film?.frames.slice(from < 0 ? 0 : first + 1, last + 1) ?? [];
  }

  /** Rings, to be filled by their winding, that cover the dirt; they may reach under the light.
   * `lost` is what was recontaminated within `lately`, and `fading` how long ago, from 0 to 1.
   * @param {number} far @param {number} lately */
  shadowsAt(far, lately) {
    const { frames = [], points = [] } = this.#film ?? {};
    if (!frames.length) return null;
    const [index, next, share] = placeIn(this.#frames, far);
    const [now, then] = [frames[index], frames[share > 1e-6 ? next : index]];
    const [before, after] = [now, then].map(({ dirty }) => dirty.map(unpacked));
    const rings = now === then ? before : [...before, ...after, ...swept(before, after, points)];
    const lost = [];
    for (let frame = frames.indexOf(then); frame >= 0 && far - this.#frames[frame] < lately; frame--) {
      const fading = Math.max(0, (far - this.#frames[frame]) / lately);
      if (frames[frame].lost.length) lost.push({ rings: frames[frame].lost.map(unpacked), fading });
    }
    /** @param {number[][]} numbered */
    const placed = (numbered) => numbered.map((ring) => ring.map((point) => points[point]));
    return {
      dirty: placed(rings),
      lost: lost.map(({ rings, fading }) => ({ rings: placed(rings), fading })),
      target: now.target && then.target && between(now.target, then.target, share),
    };
  }

  /** @param {number} time counted in entries */
  #farAt(time) {
    const entry = Math.min(Math.floor(time), this.#entries.length - 1);
    const [from, to = from] = this.#entries.slice(entry, entry + 2);
    return from + (time - entry) * (to - from);
  }
}

/** The last of the rising values that is not above this one, the next, and the share of the way to that.
 * @param {number[]} values @param {number} value */
function placeIn(values, value) {
  let [low, high] = [0, values.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  if (high === values.length) return [low, low, 0];
  return [low, high, Math.max(0, (value - values[low]) / (values[high] - values[low])) || 0];
}

/** @param {FilmFrame["dirty"][number]} runs */
function unpacked(runs) {
  const ring = [];
  for (let run = 0; run < runs.length; run += 2)
    for (let point = runs[run]; point < runs[run + 1]; point++) ring.push(point);
  return ring;
}

/** A thin shadow moves by more than its width from one frame to the next. These triangles fill the gap, as its
 * edges turn about their corners. @param {number[][]} before @param {number[][]} after @param {Point[]} points */
function swept(before, after, points) {
  /** @param {number[][]} rings @returns {[number, number[]][]} */
  const neighbours = (rings) =>
    rings.flatMap((ring) =>
      ring.map((point, index) => [point, [ring[(index || ring.length) - 1], ring[index + 1] ?? ring[0]]]),
    );
  const earlier = new Map(neighbours(before));
  return neighbours(after).flatMap(([corner, ends]) =>
    ends.flatMap((end, side) => {
      const start = earlier.get(corner)?.[side] ?? end;
      if (start === end) return [];
      const [c, a, b] = [corner, start, end].map((point) => points[point]);
      const along = (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]);
      if (along < NARROW * apart(c, a) * apart(c, b)) return [];
      return [areaOf([c, a, b]) > 0 ? [corner, start, end] : [corner, end, start]];
    }),
  );
}
