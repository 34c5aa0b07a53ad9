// What lies over the states of G_I: labels, the lit path, the current state and the fence.

import { crosses } from "./labels.js";
import { drawLabel, kindOf } from "../marks.js";

/** @import {Growth} from "../../../model/types.js" */
/** @import {InfoPainter} from "./painter.js" */
/** @typedef {CanvasRenderingContext2D} Context */

/** @param {Context} context @param {InfoPainter} painter @param {Growth} growth */
export function paintOverlay(context, painter, growth) {
  const { graph, tick, current, path = [], rival = [] } = growth;
  const { palette, radius } = painter;
  context.clearRect(0, 0, ...painter.size);
  if (growth.closed) paintFence(context, painter);
  const lit = new Set([...rival, ...path].filter((state) => state !== undefined));
  const colour = growth.solved && !rival.length ? palette.clear : palette.current;
  const strides = [...stridesOf(painter, path), ...stridesOf(painter, rival)];
  context.font = painter.font;
  for (const label of painter.labels) {
    const { foundAt, reachedAt } = graph.states[label.state];
    const faint = reachedAt > tick || (path.length > 2 && !lit.has(label.state));
    if (foundAt <= tick && !strides.some((stride) => crosses(stride, label, painter.fontSize)))
      drawLabel(context, palette, label.text, label.left, label.y, faint ? palette.muted : palette.ink);
  }
  context.setLineDash([7, 6]);
  paintPath(context, painter, rival, palette.clear);
  context.setLineDash([]);
  paintPath(context, painter, path, colour);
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
    const [width, height] =
      painter.thumb && current
        ? painter.thumb.map((side) => side + 11)
        : Array(2).fill(2 * Math.max(radius, 3) + 6);
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, painter.thumb && current ? 9 : width);
    stroke(context, palette.current, 2.5 * palette.scale);
  }
  painter.paintCaptions(context, growth);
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

/** @param {Context} context @param {InfoPainter} painter @param {(number | undefined)[]} path
 * @param {string} colour */
function paintPath(context, painter, path, colour) {
  context.beginPath();
  for (const [source, target] of d3.pairs(path)) {
    if (source !== undefined && target !== undefined) painter.traceEdge(context, source, target);
  }
  stroke(context, colour, 3.5 * painter.palette.scale);
}

/** Round the reachable states and their labels. @param {Context} context @param {InfoPainter} painter */
function paintFence(context, { placement, transform, palette, labels, font, size, thumb, bulge }) {
  const layers = placement.layers.filter(({ depth }) => depth);
  const last = layers.at(-1);
  if (!last) return;
  const inside = labels.filter(({ state }) => placement.graph.states[state].depth);
  const lowest = d3.max(layers, ({ top, pitch, rows, count }) => top + pitch * (Math.min(rows, count) - 1));
  const top = transform.applyY(d3.min(layers, (layer) => layer.top) ?? 0) - (thumb ? thumb[1] / 2 + 6 : 12);
  const bottom =
    transform.applyY(lowest ?? 0) + (thumb ? thumb[1] / 2 + 14 : (labels.length ? 29 : 18) * palette.scale);
  const pad = Math.max(thumb ? thumb[0] / 2 + 8 : 9, Math.min(40, 0.45 * transform.k * placement.gap));
  const end = transform.applyX(last.x + placement.widthOf(last));
  const left = Math.min(transform.applyX(layers[0].x) - pad, ...inside.map((label) => label.left - 6));
  const wanted = Math.max(end + pad + bulge, ...inside.map((label) => label.left + label.width + 6));
  const right = Math.min(wanted, Math.max(size[0] - 2, end + 8));
  context.beginPath();
  const foot = Math.min(bottom, Math.max(size[1] - 1.5, transform.applyY(lowest ?? 0) + 8));
  context.roundRect(left, top, right - left, foot - top, 12);
  context.setLineDash([6, 4]);
  stroke(context, palette.closed, 1.5);
  context.setLineDash([]);
  context.font = `600 ${font}`;
  const words = "no move leads out";
  const { width } = context.measureText(words);
  const lastLine = size[1] - 9 * palette.scale;
  // With no room under the fence, the words go beside it, clear of its labels.
  const x = bottom > lastLine ? left - width - 6 : Math.min((left + right - width) / 2, size[0] - width - 4);
  drawLabel(context, palette, words, Math.max(4, x), Math.min(bottom, lastLine), palette.closed);
}
