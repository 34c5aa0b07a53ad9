// Drags in draw mode: one that begins on a vertex moves it, and one on a map's cell paints. Others pan.

import { moveVertex, paintCells } from "../model/problem/edits.js";

/** @import {Edit} from "../model/problem/edits.js" */
/** @import {Point} from "../model/types.js" */
/** @import {Drawing} from "../views/graph/drawing.js" */
/** @import {GraphPointer} from "../views/graph/pointer.js" */
/** @import {GraphView} from "../views/graph/view.js" */

/**
 * @typedef {object} Editor
 * @property {() => boolean} shaping whether drags edit just now
 * @property {(point: Point) => Point} positionAt snapped, if that is on
 * @property {(edit: Edit) => void} apply
 */
/** @typedef {{preview: (stroke: Point[]) => void, edit: (stroke: Point[]) => Edit}} Drag */

const CLICK_DISTANCE = 6; // pixels

/** @param {GraphPointer} pointer @param {Editor} editor */
export function wireDragging(pointer, editor) {
  const { view } = pointer;
  const { camera } = view;
  /** @param {MouseEvent} event */
  const dragFrom = (event) => {
    if (!view.drawing || !editor.shaping()) return null;
    const point = camera.pointAt(event);
    return view.drawing.picture.plan
      ? painting(view, view.drawing, point)
      : moving(view, view.drawing, point, editor);
  };
  camera.yields = (event) =>
    event.type !== "wheel" && !(event.touches?.length > 1) && dragFrom(event.touches?.[0] ?? event) !== null;

  view.element.addEventListener("pointerdown", (down) => {
    const drag = down.isPrimary && !down.button ? dragFrom(down) : null;
    if (!drag) return;
    const stroke = [camera.pointAt(down)];
    const gesture = new AbortController();
    const { signal } = gesture;
    /** @param {PointerEvent} event */
    const move = (event) => {
      if (
        !event.isPrimary ||
        (stroke.length === 1 && Math.hypot(event.x - down.x, event.y - down.y) < CLICK_DISTANCE)
      )
        return;
      stroke.push(camera.pointAt(event));
      drag.preview(stroke);
    };
    const release = () => {
      gesture.abort();
      if (stroke.length === 1) return;
      pointer.ignoreClick();
      editor.apply(drag.edit(stroke));
    };
    addEventListener("pointermove", move, { signal });
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, release, { signal });
  });
}

/** @param {GraphView} view @param {Drawing} drawing @param {Point} start @param {Editor} editor
 * @returns {Drag | null} */
function moving(view, drawing, start, editor) {
  const vertex = view.vertexAt(start);
  if (vertex === null) return null;
  const { positions } = drawing.picture;
  let position = positions[vertex];
  return {
    preview(stroke) {
      const wanted = editor.positionAt(stroke[stroke.length - 1]);
      // Two vertices never share a spot: this one waits at the last that was free.
      if (!positions.some((other, index) => index !== vertex && String(other) === String(wanted)))
        position = wanted;
      drawing.points[vertex] = drawing.toPoint(position);
      view.redrawPlaces();
    },
    edit: () => moveVertex(vertex, position),
  };
}

/** @param {GraphView} view @param {Drawing} drawing @param {Point} start @returns {Drag | null} */
function painting(view, drawing, start) {
  const first = drawing.cellAt(start);
  if (!first) return null;
  const wall = !drawing.isWall(first);
  /** @param {Point[]} stroke */
  const cells = (stroke) =>
    filledIn(stroke)
      .map((point) => drawing.cellAt(point))
      .filter((cell) => cell !== null);
  return {
    preview: (stroke) =>
      view.sketch(
        wall ? "painting" : "erasing",
        drawing.cells(cells(stroke).map(([column, row]) => drawing.toPoint([column, -row]))),
      ),
    edit: (stroke) => paintCells(cells(stroke), wall),
  };
}

/** Points along a stroke, close enough that a quick hand skips no cell. @param {Point[]} stroke */
function filledIn(stroke) {
  return d3.pairs(stroke).flatMap(([from, to]) => {
    const count = 2 + Math.floor(Math.hypot(to[0] - from[0], to[1] - from[1]) / 15);
    return d3.quantize(
      (time) => /** @type {Point} */ ([0, 1].map((axis) => from[axis] + time * (to[axis] - from[axis]))),
      count,
    );
  });
}
