// What lies over the states of G_I: labels, the lit path, the current state and the fence.

import { collide, crosses, mostOrNone, placeLabels } from "./labels.js";
import { drawLabel, kindOf } from "../marks.js";

/** @import {Growth} from "../../../model/types.js" */
/** @import {InfoPainter} from "./painter.js" */
/** @typedef {CanvasRenderingContext2D} Context */

/** @param {Context} context @param {InfoPainter} painter @param {Growth} growth */
export function paintOverlay(context, painter, growth) {
  const { graph, tick, current, path = [], rival = [] } = growth;
  const { palette, radius } = painter;
  context.clearRect(0, 0, ...painter.size);
  const lit = new Set([...rival, ...path].filter((state) => state !== undefined));
  const failing = growth.closed && growth.route;
  const colour = failing ? palette.closed : growth.solved && !rival.length ? palette.clear : palette.current;
  const labels = labelsOf(painter, growth, lit);
  if (growth.closed) paintFence(context, painter, labels, tick);
  context.font = painter.font;
  for (const { state, text, left, y, width } of labels) {
    const faint = graph.states[state].reachedAt > tick || (path.length > 2 && !lit.has(state));
    context.fillStyle = palette.ground;
    context.fillRect(left - 1, y - 0.55 * painter.fontSize, width + 2, 1.1 * painter.fontSize);
    drawLabel(context, palette, text, left, y, faint ? palette.muted : palette.ink);
  }
  painter.paintEdges(context, d3.pairs(rival), palette.clear, 3.5 * palette.scale, [7, 6]);
  painter.paintEdges(context, d3.pairs(path), colour, 3.5 * palette.scale);
  for (const state of lit) {
    painter.paintState(
      context,
      state,
      kindOf(graph, state, tick),
      path.includes(state) ? colour : palette.clear,
    );
  }
  if (painter.thumb)
    drawLabel(context, palette, "λ", painter.at(0)[0] - 4, painter.at(0)[1] - radius - 12, palette.ink);
  if (current !== undefined) {
    const [x, y] = painter.at(current);
    const { placement, transform, thumb } = painter;
    const { count, pitch } = placement.layerOf[current];
    // Where boxes are close, the ring takes the place of the box's own rim.
    const margin = thumb && count > 1 && transform.k * pitch - thumb[1] < 18 ? 2 : 11;
    const [width, height] =
      thumb && current ? thumb.map((side) => side + margin) : Array(2).fill(2 * Math.max(radius, 3) + 6);
    context.beginPath();
    context.roundRect(
      x - width / 2,
      y - height / 2,
      width,
      height,
      thumb && current ? 4 + margin / 2 : width,
    );
    stroke(context, palette.current, (margin > 2 ? 2.5 : 3.4) * palette.scale);
  }
  painter.paintCaptions(context, growth);
}

/** A lit path's labels come first, and beside it the others stay only if no edge runs through them.
 * @param {InfoPainter} painter @param {Growth} growth @param {Set<number>} lit */
function labelsOf(painter, { graph, tick, path = [], rival = [] }, lit) {
  const { marks, labels, radius, fontSize, size } = painter;
  const strides = [...stridesOf(painter, path), ...stridesOf(painter, rival)];
  const found = labels.filter(({ state }) => graph.states[state].foundAt <= tick);
  /** @type {(lines: [number, number][][]) => (label: (typeof labels)[number]) => boolean} */
  const off = (lines) => (label) => !lines.some((line) => crosses(line, label, fontSize));
  if (path.length <= 2) return found.filter(off(strides));
  const onPath = marks.filter(({ state }) => lit.has(state));
  const first = placeLabels(onPath, radius + 0.5, fontSize, size[0], marks, strides);
  const edges = marks.flatMap(({ state }) =>
    stridesOf(painter, [graph.states[state].parent ?? undefined, state]),
  );
  const others = found.filter(({ state }) => !lit.has(state));
  const free = others
    .filter(off([...strides, ...edges]))
    .filter((label) => !first.some((other) => collide(label, other, fontSize)));
  return [...first, ...mostOrNone(free, others)];
}

/** @param {InfoPainter} painter @param {(number | undefined)[]} path */
function stridesOf(painter, path) {
  return d3.pairs(path.filter((state) => state !== undefined).map((state) => painter.at(state)));
}

/** @param {Context} context @param {string} colour @param {number} width */
function stroke(context, colour, width) {
  context.lineWidth = width;
  context.strokeStyle = colour;
  context.stroke();
}

/** Round the reachable states, their labels and the moves between them.
 * @param {Context} context @param {InfoPainter} painter @param {InfoPainter["labels"]} labels
 * @param {number} tick */
function paintFence(context, painter, labels, tick) {
  const { placement, transform, palette, font, fontSize, size, thumb } = painter;
  const layers = placement.layers.filter(({ depth }) => depth);
  const last = layers.at(-1);
  if (!last) return;
  const inside = labels.filter(({ state }) => placement.graph.states[state].depth);
  const bows = (painter.crowded ? [] : painter.returns(tick))
    .filter(
      ([source, target]) =>
        placement.x[source] === placement.x[target] && placement.graph.states[source].depth,
    )
    .map(([source, target]) => painter.at(source)[0] + painter.bulge(source, target));
  const lowest = d3.max(layers, ({ top, pitch, rows, count }) => top + pitch * (Math.min(rows, count) - 1));
  const half = thumb ? thumb[1] / 2 + 6 : 10;
  const top = transform.applyY(d3.min(layers, (layer) => layer.top) ?? 0) - half;
  const bottom = Math.max(transform.applyY(lowest ?? 0) + half, ...inside.map(({ y }) => y + 0.8 * fontSize));
  const pad = Math.max(thumb ? thumb[0] / 2 + 8 : 9, Math.min(40, 0.45 * transform.k * placement.gap));
  const end = transform.applyX(last.x + placement.widthOf(last));
  const held = [...bows, ...inside.flatMap(({ left, width }) => [left, left + width])];
  const left = Math.min(transform.applyX(layers[0].x) - pad, (d3.min(held) ?? Infinity) - 6);
  const right = Math.min(
    Math.max(end + pad, (d3.max(held) ?? -Infinity) + 6),
    Math.max(size[0] - 2, end + 8),
  );
  const foot = Math.min(bottom, Math.max(size[1] - 1.5, transform.applyY(lowest ?? 0) + 8));
  context.beginPath();
  context.roundRect(left, top, right - left, foot - top, 12);
  context.setLineDash([6, 4]);
  stroke(context, palette.closed, 1.5);
  context.setLineDash([]);
  context.font = `600 ${font}`;
  const words = "no move leads out";
  const { width } = context.measureText(words);
  // Under the fence if there is room, or else beside its foot.
  const under = foot + 1.4 * fontSize <= size[1];
  const beside = right + width + 10 <= size[0] ? right + 6 : left - width - 6;
  const x = under ? Math.min((left + right - width) / 2, size[0] - width - 4) : beside;
  const y = under ? foot + 0.8 * fontSize : Math.min(foot, size[1]) - 0.6 * fontSize;
  drawLabel(context, palette, words, Math.max(4, x), y, palette.closed);
}
