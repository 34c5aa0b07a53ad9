// What a drag does in draw mode: it carries a searcher's start, moves or joins a vertex, or paints a map.

import { named } from "../model/narration.js";
import { joinVertices, moveVertex, paintCells, setStart } from "../model/problem/edits.js";
import { polyline } from "../views/graph/drawing.js";

/** @import {Edit} from "../model/problem/edits.js" */
/** @import {Point} from "../model/types.js" */
/** @import {Drawing} from "../views/graph/drawing.js" */
/** @import {Drag} from "../views/graph/gestures.js" */
/** @import {GraphView} from "../views/graph/view.js" */

/**
 * @typedef {object} Editor
 * @property {number[]} start where the searchers are shown
 * @property {(point: Point) => Point} positionAt snapped, if that is on
 * @property {(edit: Edit) => void} apply
 * @property {(dragging: {advice: string, carried?: [number, Point]} | null) => void} tell how the drag stands
 */

const JOINING_SLACK = 8; // pixels

/** @param {GraphView} view @param {Point} point @param {Editor} editor @returns {Drag | null} */
export function editingDrag(view, point, editor) {
  const { drawing } = view;
  if (!drawing) return null;
  const searcher = view.starts.at(point);
  if (searcher !== null) return carrying(view, drawing, searcher, editor);
  return (drawing.picture.plan ? painting : moving)(view, drawing, point, editor);
}

/** @param {GraphView} view @param {Drawing} drawing @param {number} searcher @param {Editor} editor
 * @returns {Drag} */
function carrying(view, { picture, points }, searcher, editor) {
  /** @type {number | null} */
  let vertex = null;
  const cancel = () => editor.tell(null);
  return {
    preview(stroke) {
      const point = stroke[stroke.length - 1];
      vertex = view.vertexAt(point);
      const advice =
        vertex === null
          ? `Let go on a ${picture.plan ? "cell" : "vertex"} to start there, or here to let the solver choose.`
          : `Let go to start ${picture.plan ? "here" : `on ${named(picture, [vertex])}`}.`;
      editor.tell({ advice, carried: [searcher, vertex === null ? point : points[vertex]] });
    },
    drop() {
      cancel();
      editor.apply(setStart(editor.start, searcher, vertex));
    },
    cancel,
  };
}

/** Dropped on another vertex, it goes back to its place and is joined to that one.
 * @param {GraphView} view @param {Drawing} drawing @param {Point} start @param {Editor} editor
 * @returns {Drag | null} */
function moving(view, drawing, start, editor) {
  const vertex = view.vertexAt(start);
  if (vertex === null) return null;
  const { picture, points } = drawing;
  const [name, home] = [named(picture, [vertex]), points[vertex]];
  let position = picture.positions[vertex];
  /** @type {number | null} */
  let other = null;
  /** @param {Point} place @param {Point[]} band */
  const put = (place, band) => {
    points[vertex] = place;
    view.redrawPlaces();
    view.sketch("band", polyline(band));
    view.mark("joining", band.length && other !== null ? [vertex, other] : []);
  };
  return {
    preview(stroke) {
      const point = stroke[stroke.length - 1];
      const wanted = editor.positionAt(point);
      // Two vertices never share a spot: this one waits at the last that was free.
      if (!picture.positions.some((taken, index) => index !== vertex && String(taken) === String(wanted)))
        position = wanted;
      points[vertex] = home; // the search for a vertex reads these
      other = view.vertexAt(point, JOINING_SLACK);
      if (other === vertex) other = null;
      if (other === null) put(drawing.toPoint(position), [home, point]);
      else put(home, [home, points[other]]);
      const advice =
        other === null
          ? `Let go on another vertex to join ${name} to it, or here to move ${name}.`
          : `Let go to join ${name} and ${named(picture, [other])}.`;
      editor.tell({ advice });
    },
    drop() {
      put(points[vertex], []);
      editor.tell(null);
      editor.apply(other === null ? moveVertex(vertex, position) : joinVertices(vertex, other));
    },
    cancel() {
      put(home, []);
      editor.tell(null);
    },
  };
}

/** @param {GraphView} view @param {Drawing} drawing @param {Point} start @param {Editor} editor
 * @returns {Drag | null} */
function painting(view, drawing, start, editor) {
  const first = drawing.cellAt(start);
  if (!first) return null;
  const wall = !drawing.isWall(first);
  const brush = wall ? "painting" : "erasing";
  /** @param {Point[]} stroke */
  const cells = (stroke) =>
    filledIn(stroke)
      .map((point) => drawing.cellAt(point))
      .filter((cell) => cell !== null);
  return {
    preview: (stroke) =>
      view.sketch(
        brush,
        drawing.cells(cells(stroke).map(([column, row]) => drawing.toPoint([column, -row]))),
      ),
    drop: (stroke) => editor.apply(paintCells(cells(stroke), wall)),
    cancel: () => view.sketch(brush, ""),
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
