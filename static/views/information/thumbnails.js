// A state as a small picture of G, with its searchers and its dirt.

import { dirtySet, seenSet } from "../../model/sets.js";

/** @import {Picture, Step} from "../../model/types.js" */
/** @import {Palette} from "./marks.js" */

const LEAST_SPACING = { plan: 2.6, graph: 6 }; // pixels between neighbouring vertices, to be legible
const NAMED_RADIUS = 6.5;
const ON_YELLOW = "#1c2330";

export class Thumbnails {
  /** @param {Picture} picture */
  constructor(picture) {
    this.picture = picture;
    const [[left = 0, right = 0], [bottom = 0, top = 0]] = [0, 1].map((axis) =>
      d3.extent(picture.positions, (position) => position[axis]),
    );
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    /** In typical edges. */
    this.extent = [right - left, top - bottom].map(
      (length) => length / picture.unit + (picture.plan ? 1.4 : 1),
    );
    const closest = d3.min(
      d3.pairs(
        d3.sort(
          picture.positions,
          ([, y]) => y,
          ([x]) => x,
        ),
      ),
      ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]),
    );
    /** The room that a vertex has, in typical edges. */
    this.spacing = Math.max(0.4, Math.min(1, (closest ?? Infinity) / picture.unit));
  }

  /** The largest that fits. @param {number} width @param {number} height @param {number} [longest] edge
   * @returns {[number, number]} */
  within(width, height, longest = 22) {
    const [across, down] = this.extent;
    const edge = Math.min(width / across, height / down, longest);
    return [Math.round(edge * across), Math.round(Math.max(edge * down, Math.min(height, 16)))];
  }

  /** @param {[number, number]} size */
  legibleAt([width]) {
    const spacing = (width / this.extent[0]) * this.spacing;
    return width >= 20 && spacing >= LEAST_SPACING[this.picture.plan ? "plan" : "graph"];
  }

  /** @param {CanvasRenderingContext2D} context @param {Palette} palette @param {Step} step
   * @param {[number, number]} middle @param {[number, number]} size */
  draw(context, palette, step, [x, y], [width]) {
    const { picture, centre } = this;
    const edge = width / this.extent[0];
    const points = picture.positions.map(([px, py]) => [
      x + (edge * (px - centre[0])) / picture.unit,
      y - (edge * (py - centre[1])) / picture.unit,
    ]);
    const [dirty, seen] = [dirtySet(picture, step), seenSet(picture, step.at)];
    const radius = picture.plan ? edge / 2 + 0.2 : Math.max(1, 0.36 * edge * this.spacing);
    const named = radius >= NAMED_RADIUS && picture.labels.every((label) => label.length <= 2);
    if (!picture.plan) {
      context.beginPath();
      for (const [a, b] of picture.edges) {
        context.moveTo(points[a][0], points[a][1]);
        context.lineTo(points[b][0], points[b][1]);
      }
      Object.assign(context, { strokeStyle: palette.link, lineWidth: Math.min(1, 0.4 * radius) });
      context.stroke();
    }
    points.forEach(([px, py], vertex) => {
      const clear = picture.plan ? palette.band : palette.clearVertex;
      context.fillStyle = dirty[vertex] ? palette.dirty : seen[vertex] ? palette.glow : clear;
      if (picture.plan || dirty[vertex]) context.fillRect(px - radius, py - radius, 2 * radius, 2 * radius);
      else disc(context, px, py, seen[vertex] || named ? radius : 0.75 * radius);
    });
    for (const [colour, rim] of /** @type {const} */ ([
      [palette.ground, 1],
      [palette.current, 0],
    ])) {
      context.fillStyle = colour;
      for (const vertex of step.at)
        disc(context, points[vertex][0], points[vertex][1], Math.max(2.6, 1.3 * radius) + rim);
    }
    if (!named) return;
    context.save();
    const font = `600 ${1.35 * radius}px ${palette.font}`;
    Object.assign(context, { font, textAlign: "center", textBaseline: "middle" });
    points.forEach(([px, py], vertex) => {
      context.fillStyle = seen[vertex] && !step.at.includes(vertex) ? ON_YELLOW : palette.ground;
      context.fillText(picture.labels[vertex], px, py + 0.08 * radius);
    });
    context.restore();
  }
}

/** @param {CanvasRenderingContext2D} context @param {number} x @param {number} y @param {number} radius */
function disc(context, x, y, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}
