// The headings of the layers of G_I.

import { drawLabel } from "../marks.js";

/** @import {Growth} from "../../../model/types.js" */
/** @import {InfoPainter} from "./painter.js" */

export const HEADER = 24; // pixels

/** @param {number} depth @param {boolean} roomy */
function heading(depth, roomy) {
  if (!roomy) return depth ? String(depth - 1) : "λ";
  return ["start", "placed"][depth] ?? `move ${depth - 1}`;
}

/** @param {CanvasRenderingContext2D} context @param {InfoPainter} painter @param {Growth} growth */
export function paintHeadings(context, { placement, palette, transform, size }, { graph, tick }) {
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
