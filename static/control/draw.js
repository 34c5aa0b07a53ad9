// Draw mode: gestures and keys become edits, and the solver answers each at once.

import { rectangle } from "../model/floor/edits.js";
import { polygonsOf } from "../model/floor/states.js";
import * as edits from "../model/problem/edits.js";
import { describeStrays, named } from "../model/narration.js";
import { waitingFor, watchFrame } from "../model/watching.js";
import { byId, keyOf, onClick, setText, show, toast } from "../views/dom.js";
import { polyline } from "../views/graph/drawing.js";
import { ARROWS } from "../views/graph/pointer.js";
import { editingDrag } from "./dragging.js";
import { PolygonEditor } from "./floor/editor.js";

/** @import {Picture, Point} from "../model/types.js" */
/** @import {App} from "./app.js" */
/** @import {Editor} from "./dragging.js" */

const BLANK_MAP = ["#".repeat(14), ...Array(8).fill(`#${".".repeat(12)}#`), "#".repeat(14)];
const GRID_LINES = 60; // each way from the first vertex

export class Draw {
  /** @type {number | null} */ #vertex = null;
  /** @type {[number, number] | null} */ #edge = null;
  /** @type {Parameters<Editor["tell"]>[0]} */ #dragging = null;
  /** @type {number[]} */ #start = [];
  #editingSight = false;
  #step = 1;
  #edited = false;
  /** Each edit builds on the result of the one before. */
  #queue = Promise.resolve();
  #polygon;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.view = app.stage.graphView;
    this.#polygon = new PolygonEditor(app.stage, (edit, request) => this.#apply(edit, true, request));
    app.events.on("mode.draw", (how) => this.#begin(Boolean(how.edited), Boolean(how.inPlace)));
    app.stage.events.on("draw.draw", () => this.#draw());
    for (const tool of ["shape", "sight"]) onClick(`tool-${tool}`, () => this.#chooseTool(tool === "sight"));
    onClick("delete", () => this.#delete());
    onClick("to-map", () => this.#apply(edits.toGridMap, false));
    onClick("snap", () => app.stage.invalidate());
    onClick("new-graph", () => this.#startWith({ vertices: ["1"], edges: [], positions: [[0, 0]] }));
    onClick("new-polygon", () =>
      this.#startWith({ polygons: [[rectangle([0, 0], [24, 16], 0)]] }, { continuous: true }),
    );
    onClick("new-map", () => this.#startWith({ map: BLANK_MAP }));
    document.addEventListener("click", ({ target }) => {
      if (target !== byId("new")) byId("new-drawing", HTMLDetailsElement).open = false;
    });
    const name = byId("vertex-name", HTMLInputElement);
    name.addEventListener(
      "change",
      () => this.#vertex !== null && this.#apply(edits.renameVertex(this.#vertex, name.value.trim())),
    );
    name.addEventListener("keydown", ({ key }) => key === "Enter" && this.view.element.focus());
  }

  get #picture() {
    return this.app.mode === "draw" ? (this.app.problem?.picture ?? null) : null;
  }

  /** The fixed start, or else the solver's choice. Until it has one, the pins stay where they were.
   * @param {Picture} picture */
  #placePins({ start, searchers, labels }) {
    const { finished, best } = this.app.stage.timeline.log;
    const earlier = d3.range(searchers).map((k) => Math.min(this.#start[k] ?? 0, labels.length - 1));
    this.#start = (finished?.playback ?? best)?.steps[0].at ?? start ?? earlier;
  }

  /** @returns {Editor} */
  get #editor() {
    return {
      start: this.#start,
      positionAt: (point) => this.#positionAt(point),
      apply: (edit) => this.#apply(edit),
      tell: (dragging) => {
        this.#dragging = dragging;
        this.app.stage.invalidate();
      },
    };
  }

  /** @param {boolean} edited @param {boolean} inPlace whether the vertices have stayed where they were */
  #begin(edited, inPlace) {
    const { stage } = this.app;
    const picture = this.#picture;
    if (!edited) {
      this.#select(null);
      this.#edited = false;
    }
    if (!picture) {
      this.#draw();
      return;
    }
    if (picture.continuous) this.#editingSight = false;
    if (!inPlace) this.#step = edits.gridStep(picture);
    if (!inPlace && !picture.plan?.rows.length) this.view.fit(picture.plan ? 0.9 : 0.7); // room to add to it
    this.#polygon.begin(edited);
    this.view.camera.moved = true; // a pane that refits under the pointer would spoil the next click
    stage.timeline.skip();
    stage.timeline.playing = false;
    stage.source = () => {
      const frame = watchFrame(picture, stage.timeline);
      const pending = stage.timeline.answered
        ? {}
        : { phase: "searching", verdict: waitingFor(stage.timeline.log) || "Searching…" };
      return { ...frame, ...pending, moment: null, caption: "", sentence: this.#advice(picture) };
    };
    stage.pointer.tool = {
      pick: (vertex, point) => this.#pick(picture, vertex, point),
      key: (event, vertex) => this.#key(picture, event, vertex),
      drag: (point) =>
        this.#editingSight
          ? null
          : (this.#polygon.dragFrom(point) ?? editingDrag(this.view, point, this.#editor)),
      home: () => this.#vertex ?? undefined,
    };
  }

  /** @param {Picture} picture */
  #advice(picture) {
    const chosen = this.#vertex === null ? "" : named(picture, [this.#vertex]);
    if (this.#dragging) return this.#dragging.advice;
    if (this.#editingSight) {
      return chosen
        ? `Click others to change what is seen from ${chosen}, or ${chosen} itself to finish.`
        : "Click a vertex to edit what is seen from it.";
    }
    if (this.#edge) return `The edge between ${named(picture, this.#edge)} is selected.`;
    if (chosen)
      return `Click another vertex to join it to ${chosen} or part them, or empty space to add a neighbour.`;
    if (picture.strays.length && this.app.stage.timeline.log.finished?.result.status === "unclearable")
      return `${describeStrays(picture)} ${picture.plan ? "Open a door to" : "Join up or delete"} what is marked in red.`;
    const pin = "Drag a pin S to set a searcher's start.";
    if (hintFor(picture)) return pin;
    if (polygonsOf(picture).length) return this.#polygon.advice;
    if (picture.plan) return `Click or drag to paint walls. Begin on a wall to take walls away. ${pin}`;
    return `Click to add a vertex or select one. Drag it onto another to join them, or elsewhere to move it. ${pin}`;
  }

  /** @param {boolean} sight */
  #chooseTool(sight) {
    this.#editingSight = sight;
    this.#select(null);
  }

  /** @param {number | null} vertex @param {[number, number] | null} [edge] */
  #select(vertex, edge = null) {
    this.#vertex = vertex;
    this.#edge = edge;
    if (vertex === null) this.view.showSight(null);
    else byId("vertex-name", HTMLInputElement).value = this.app.problem?.picture.labels[vertex] ?? "";
    this.app.stage.invalidate();
  }

  /** @param {Picture} picture @param {number | null} vertex @param {Point} point */
  #pick(picture, vertex, point) {
    const chosen = this.#vertex;
    if (this.#editingSight) {
      if (chosen === null || vertex === null || vertex === chosen)
        this.#select(vertex === chosen ? null : vertex);
      else this.#apply(edits.toggleSight(chosen, vertex));
    } else if (this.view.starts.at(point) !== null) {
      toast("Drag the pin to where this searcher is to start.");
    } else if (this.#polygon.active) {
      this.#polygon.pick(point);
    } else if (picture.plan) {
      this.#toggleWall(point);
    } else if (vertex !== null) {
      if (chosen !== null && vertex !== chosen) this.#apply(edits.toggleEdge(chosen, vertex));
      this.#select(chosen === null ? vertex : null);
    } else {
      const edge = this.view.drawing?.edgeAt(point, 7 / this.view.camera.transform.k) ?? null;
      if (!edge && !this.#edge) this.#add(this.#positionAt(point), chosen);
      this.#select(null, edge);
    }
  }

  /** @param {Picture} picture @param {KeyboardEvent} event @param {number} vertex */
  #key(picture, event, vertex) {
    if (this.#polygon.active) return this.#polygon.key(event);
    const [key, { shiftKey }] = [keyOf(event), event];
    const [x, y] = picture.positions[vertex];
    if (key === "Escape" && (this.#vertex !== null || this.#edge)) {
      this.#select(null);
    } else if (shiftKey && key in ARROWS) {
      const [dx, dy] = ARROWS[key];
      if (picture.plan) this.#toggleWall(this.view.drawing?.toPoint([x + dx, y - dy]) ?? [0, 0]);
      else if (this.#isFree([x + dx * this.#step, y - dy * this.#step]))
        this.#apply(edits.moveVertex(vertex, [x + dx * this.#step, y - dy * this.#step]));
    } else if (picture.plan) {
      return false;
    } else if (key === "Delete" || key === "Backspace") {
      if (this.#vertex === null && !this.#edge) this.#select(this.app.stage.pointer.cursor);
      this.#delete();
    } else if (key === "n") {
      const around = [1, 2, 3].flatMap((far) =>
        Object.values(ARROWS).map(
          ([dx, dy]) => /** @type {Point} */ ([x - far * dx * this.#step, y + far * dy * this.#step]),
        ),
      );
      this.#add(around.find((position) => this.#isFree(position)) ?? [x, y], vertex);
    } else if (key === "F2") {
      this.#select(this.#vertex ?? vertex);
      this.#draw();
      byId("vertex-name", HTMLInputElement).select();
    } else {
      return false;
    }
    return true;
  }

  /** @param {Point} point */
  #toggleWall(point) {
    const cell = this.view.drawing?.cellAt(point);
    if (cell) this.#apply(edits.paintCells([cell], !this.view.drawing?.isWall(cell)));
  }

  /** @param {Point} position @param {number | null} joinedTo */
  #add(position, joinedTo) {
    if (this.#isFree(position)) this.#apply(edits.addVertex(position, joinedTo));
    else toast("Another vertex is on that spot.");
  }

  /** @param {Point} position */
  #isFree(position) {
    const { drawing } = this.view;
    return drawing?.tree.find(...drawing.toPoint(position), 1) === undefined;
  }

  #delete() {
    if (this.#edge) this.#apply(edits.toggleEdge(...this.#edge));
    else if (this.#vertex !== null) this.#apply(edits.deleteVertex(this.#vertex));
    this.#select(null);
  }

  /** @param {Record<string, any>} graph */
  #startWith(graph, options = {}) {
    this.#chooseTool(false);
    this.#apply(({ document }) => ({ ...document, graph, options }), false);
  }

  /** @param {edits.Edit} edit @param {boolean} [edited] false for what is in effect another graph
   * @param {object} [request] more for the server to do */
  #apply(edit, edited = true, request = {}) {
    const { app } = this;
    this.#queue = this.#queue.then(async () => {
      if (!app.problem) return;
      // A drawing is one entry in the browser's history; Undo has every stroke.
      const history = edited && this.#edited ? "replace" : "push";
      if (await app.open({ document: edit(app.problem), ...request }, { edited, history }))
        this.#edited = edited;
      else if (app.problem) app.stage.setPicture(app.problem.picture, true);
    });
  }

  /** @param {Point} point @returns {Point} */
  #positionAt(point) {
    const [x, y] = this.view.drawing?.toPosition(point) ?? point;
    const step = byId("snap", HTMLInputElement).checked ? this.#step : this.#step / 100;
    return [
      Number((step * Math.round(x / step)).toPrecision(12)),
      Number((step * Math.round(y / step)).toPrecision(12)),
    ];
  }

  #draw() {
    const { view } = this;
    const { drawing } = view;
    const picture = this.#picture;
    const vertex = picture ? this.#vertex : null;
    if (!drawing) return;
    view.mark("selected", vertex === null ? [] : [vertex]);
    view.sketch(
      "selected-edge",
      picture && this.#edge ? polyline(this.#edge.map((end) => drawing.points[end])) : "",
    );
    const shaping = picture && !picture.plan && !this.#editingSight;
    view.paper.attr(
      "d",
      shaping && byId("snap", HTMLInputElement).checked ? drawing.gridLines(this.#step, GRID_LINES) : "",
    );
    if (picture && !this.#dragging) this.#placePins(picture);
    const pins = picture?.continuous ? this.#polygon.pins : this.#start.map((at) => drawing.points[at]);
    const feet = picture && !this.#editingSight ? pins : [];
    const carried = this.#dragging?.carried;
    view.starts.show(drawing, carried && feet.length ? feet.with(...carried) : feet, Boolean(picture?.start));
    setText("canvas-hint", picture && !this.#editingSight ? hintFor(picture) : "");
    this.#polygon.active = picture !== null && polygonsOf(picture).length > 0 && !this.#editingSight;
    this.#polygon.draw();
    if (!picture) return;
    if (this.#editingSight && vertex !== null) view.showSight(vertex);
    byId("tool-shape").ariaPressed = String(!this.#editingSight);
    byId("tool-sight").ariaPressed = String(this.#editingSight);
    byId("tool-shape").textContent = picture.plan ? "Walls" : "Graph";
    show("snap-field", shaping || this.#polygon.active);
    show("name-field", shaping && vertex !== null);
    show("delete", shaping && (vertex !== null || this.#edge));
    show("new-drawing", !shaping || (vertex === null && !this.#edge));
    show("to-map", picture.plan?.polygons.length && !picture.continuous);
    show("tool-kinds", !picture.continuous);
  }
}

/** What to do with a canvas that has next to nothing on it. @param {Picture} picture */
function hintFor({ plan, edges }) {
  if (plan) return String(plan.rows) === String(BLANK_MAP) ? "Drag across the floor to paint a wall." : "";
  return edges.length ? "" : "Click anywhere to add a vertex.\nDrag from one vertex to another to join them.";
}
