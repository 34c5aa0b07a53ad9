// What lies over the states of G_I: labels, the lit path, the current state, the fence and the layers' headings.

import { crosses } from "./labels.js";
import { drawLabel, kindOf } from "../marks.js";

/** @import {Growth} from "../../../model/types.js" */
/** @import {InfoPainter} from "./painter.js" */
/** @typedef {CanvasRenderingContext2D} Context */

export const HEADER = 24; // pixels

/** @param {Context} context @param {InfoPainter} painter @param {Growth} growth */
export function paintOverlay(context, painter, growth) {
  const { graph, tick, current, path = [], rival = [] } = growth;
  const { palette, radius } = painter;
  context.clearRect(0, 0, ...painter.size);
  if (growth.closed) paintFence(context, painter);
  if (growth.layer !== undefined) paintLayer(context, painter, growth.layer);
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
  if (painter.thumb) growth.notes?.forEach((lines, state) => paintNote(context, painter, state, lines));
  paintHeadings(context, painter, growth);
}

/** @param {Context} context @param {InfoPainter} painter @param {number} moves */
function paintLayer(context, { placement, transform, palette, thumb, size }, moves) {
  const layer = placement.layers[moves + 1];
  if (!layer) return;
  const pad = Math.max(thumb ? thumb[0] / 2 + 9 : 0, 30 * palette.scale);
  const width = transform.k * placement.widthOf(layer) + 2 * pad;
  context.beginPath();
  context.roundRect(transform.applyX(layer.x) - pad, 2, width, size[1] - 4, 12);
  stroke(context, palette.current, 2 * palette.scale);
}

/** Under a state's thumbnail. @param {Context} context @param {InfoPainter} painter @param {number} state
 * @param {string[]} lines */
function paintNote(context, painter, state, lines) {
  const { palette, fontSize, thumb, size } = painter;
  const [x, y] = painter.at(state);
  lines.forEach((line, index) => {
    const { width } = context.measureText(line);
    const top = y + (thumb?.[1] ?? 0) / 2 + 7 + (0.6 + 1.15 * index) * fontSize;
    drawLabel(context, palette, line, Math.min(x - width / 2, size[0] - width - 2), top, palette.ink);
  });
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
function paintFence(context, { placement, transform, palette, labels, font, size, thumb }) {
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
  const wanted = Math.max(end + pad, ...inside.map((label) => label.left + label.width + 6));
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

/** @param {number} depth @param {boolean} roomy */
function heading(depth, roomy) {
  if (!roomy) return depth ? String(depth - 1) : "λ";
  return ["start", "placed"][depth] ?? `move ${depth - 1}`;
}

/** @param {Context} context @param {InfoPainter} painter @param {Growth} growth */
function paintHeadings(context, { placement, palette, transform, size }, { graph, tick }) {
  // `full` knows no distances before its last phase, and a schedule's detours would not fit the count.
  if (graph.strategy === "walked" || (graph.strategy === "full" && graph.ticks[tick]?.phase !== "path"))
    return;
  const roomy = transform.k * placement.gap > 58 * palette.scale;
  const loose = placement.layered ? graph.reachKnown(tick) && "unreachable" : "all states";
  context.font = `${11.5 * palette.scale}px ${palette.font}`;
  let free = -Infinity;
  for (const [layer, first] of d3.sort(placement.firstOf, ([{ x }]) => x)) {
    const reached = graph.states[first].reachedAt <= tick;
    const text = layer.depth === null ? loose : reached && heading(layer.depth, roomy);
    if (!text) continue;
    const { width } = context.measureText(text);
    const middle = transform.applyX(layer.x + placement.widthOf(layer) / 2);
    const left = Math.min(middle - width / 2, middle < size[0] ? size[0] - width - 2 : Infinity);
    if (left < free) continue;
    drawLabel(context, palette, text, left, 0.5 * HEADER, palette.muted);
    free = left + width + 9;
  }
}
