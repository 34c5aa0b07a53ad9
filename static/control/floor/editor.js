// Draw mode on a polygon: moving, adding and deleting corners and holes, building walls and laying floor.

import * as edits from "../../model/floor/edits.js";
import { apart, between, nearestOn } from "../../model/floor/geometry.js";
import { polygonsOf } from "../../model/floor/states.js";
import { byId, keyOf, onClick, show } from "../../views/dom.js";
import { outlined, polyline } from "../../views/graph/drawing.js";
import { ARROWS } from "../../views/graph/pointer.js";
import { carrying, startsOn } from "./pins.js";

/** @import {Part, Polygons} from "../../model/floor/edits.js" */
/** @import {Edit} from "../../model/problem/edits.js" */
/** @import {Point} from "../../model/types.js" */
/** @import {Drag} from "../../views/graph/gestures.js" */
/** @import {Stage} from "../stage.js" */

const TOOLS = /** @type {const} */ (["corners", "wall", "floor"]);
const REACH = 14; // pixels
const GRID_LINES = 90;
const THINNEST = 0.4; // of a step: a wall that is drawn as a line
const ADVICE = {
  corners: "Drag a corner, a wall or an obstacle. Click a wall to give it a new corner.",
  wall: "Drag to build a wall or an obstacle. Click to put up a pillar.",
  floor: "Drag to lay floor: a new room, or a door through a wall.",
};

export class PolygonEditor {
  /** Whether Draw is on a polygon's shape just now. */
  active = false;
  /** @type {(typeof TOOLS)[number]} */ #tool = "corners";
  /** @type {Part | null} */ #chosen = null;
  /** @type {[number, Point] | null} */ #carried = null;
  #step = 1;

  /** @param {Stage} stage @param {(edit: Edit, request?: object) => void} apply */
  constructor(stage, apply) {
    this.stage = stage;
    this.view = stage.graphView;
    this.apply = apply;
    for (const tool of TOOLS) {
      onClick(`tool-${tool}`, () => {
        this.#tool = tool;
        this.#choose(null);
      });
    }
    onClick("delete-part", () => this.#delete());
  }

  /** @returns {Polygons} */
  get #polygons() {
    return this.stage.picture ? polygonsOf(this.stage.picture) : [];
  }

  /** Where the searchers start on a continuous floor. */
  get pins() {
    const starts = startsOn(this.stage);
    return starts.map((start, k) => this.#pointOf(this.#carried?.[0] === k ? this.#carried[1] : start));
  }

  get advice() {
    if (this.#carried) return "Let go on the floor to start there, or off it to let the solver choose.";
    const kind = this.#chosen?.kind;
    if (!kind) return ADVICE[this.#tool];
    return `This ${kind === "hole" ? "obstacle" : kind} is selected. Drag it, or delete it.`;
  }

  /** With each new picture. @param {boolean} edited */
  begin(edited) {
    const polygons = this.#polygons;
    const { polygon = 0, ring = 0, corner = 0 } = this.#chosen ?? {};
    if (!edited || !polygons[polygon]?.[ring]?.[corner]) this.#chosen = null;
    if (!edited && polygons.length) this.#step = edits.stepFor(polygons);
  }

  /** @param {Point} point */
  pick(point) {
    const position = this.#placeOf(point);
    if (this.#tool !== "corners") {
      this.#cover(this.#tool, edits.rectangle(position, position, this.#step));
      return;
    }
    const part = this.#partAt(point);
    if (part?.kind === "wall") this.#split(part, position);
    else this.#choose(part);
  }

  /** Whether it used the key. @param {KeyboardEvent} event */
  key(event) {
    const [key, polygons] = [keyOf(event), this.#polygons];
    const part = this.#chosen;
    const corners = edits.allCorners(polygons);
    if (key in ARROWS && part && event.shiftKey) {
      const [dx, dy] = ARROWS[key];
      this.#change((now) => edits.moved(now, part, [dx * this.#step, -dy * this.#step]));
    } else if (key in ARROWS) {
      const ahead = key === "ArrowRight" || key === "ArrowDown" ? 1 : -1;
      const at = corners.findIndex(
        ({ polygon, ring, corner }) =>
          polygon === part?.polygon && ring === part.ring && corner === part.corner,
      );
      this.#choose(corners.at(part ? (at + ahead) % corners.length : 0) ?? null);
    } else if (!part) {
      return key === "Enter";
    } else if (key === "n" || key === "Enter") {
      const [from, to] = edits.cornersOf(polygons, { ...part, kind: "wall" });
      this.#split({ ...part, kind: "wall" }, between(from, to, 0.5));
    } else if (key === "Delete" || key === "Backspace") {
      this.#delete();
    } else if (key === "Escape") {
      this.#choose(null);
    } else {
      return false;
    }
    return true;
  }

  /** @param {Point} start @returns {Drag | null} */
  dragFrom(start) {
    const tool = this.#tool;
    const pin = this.view.starts.at(start);
    if (!this.active || (pin !== null && !this.stage.picture?.continuous)) return null;
    if (pin !== null) {
      /** @param {[number, Point] | null} carried */
      const carry = (carried) => {
        this.#carried = carried;
        this.stage.invalidate();
      };
      return carrying(this.stage, pin, (point) => this.#placeOf(point), carry, this.apply);
    }
    const brush = { corners: "reshaping", wall: "painting", floor: "laying" }[tool];
    const cancel = () => this.view.sketch(brush, "");
    if (tool !== "corners") {
      /** @param {Point[]} stroke */
      const ring = (stroke) =>
        edits.rectangle(
          this.#placeOf(start),
          this.#placeOf(stroke[stroke.length - 1]),
          THINNEST * this.#step,
        );
      return {
        preview: (stroke) => this.view.sketch(brush, this.#path([ring(stroke)])),
        drop: (stroke) => this.#cover(tool, ring(stroke)),
        cancel,
      };
    }
    const [part, polygons] = [this.#partAt(start), this.#polygons];
    if (!part) return null;
    const own = edits.cornersOf(polygons, part);
    const guides = polygons[part.polygon][part.ring].filter((corner) => !own.includes(corner));
    const [x, y] = this.#pointOf(own[0]);
    /** @param {Point[]} stroke */
    const shape = (stroke) => {
      const end = stroke[stroke.length - 1];
      const [u, v] = this.#placeOf([x + end[0] - start[0], y + end[1] - start[1]], guides);
      return edits.moved(polygons, part, [u - own[0][0], v - own[0][1]]);
    };
    return {
      preview: (stroke) => this.view.sketch(brush, this.#path([shape(stroke)[part.polygon][part.ring]])),
      cancel,
      drop: (stroke) => {
        this.#choose(part.kind === "wall" ? null : part);
        this.apply(edits.reshape(shape(stroke)));
      },
    };
  }

  /** The handles, the grid and the tools. */
  draw() {
    const { view, active } = this;
    const polygons = active ? this.#polygons : [];
    const chosen = active && this.#chosen ? edits.cornersOf(polygons, this.#chosen).filter(Boolean) : [];
    /** @param {Point[]} corners */
    const dots = (corners) => corners.map((corner) => `${polyline([this.#pointOf(corner)])}h0`).join("");
    const { cleared, tour } = this.stage.timeline.log.finished?.playback ?? {};
    const paths = active && cleared && tour && !tour.hiding ? tour.paths : [];
    view.sketch("planned", paths.map((path) => polyline(path.map((place) => this.#pointOf(place)))).join(""));
    view.sketch("chosen-hole", chosen.length > 1 ? this.#path([chosen]) : "");
    view.sketch("handles", this.#tool === "corners" ? dots(polygons.flat(2)) : "");
    view.sketch("chosen-corner", dots(chosen));
    show("polygon-tools", active);
    show("delete-part", chosen.length);
    if (!active) return;
    for (const tool of TOOLS) byId(`tool-${tool}`).ariaPressed = String(tool === this.#tool);
    view.paper.attr("d", this.#snaps ? (view.drawing?.gridLines(this.#step, GRID_LINES) ?? "") : "");
  }

  get #snaps() {
    return byId("snap", HTMLInputElement).checked;
  }

  /** @param {Part | null} part */
  #choose(part) {
    this.#chosen = part;
    if (part) this.view.camera.reveal(this.#pointOf(edits.cornersOf(this.#polygons, part)[0]));
    this.stage.invalidate();
  }

  /** @param {Part} wall @param {Point} near */
  #split(wall, near) {
    const [from, to] = edits.cornersOf(this.#polygons, wall);
    const spot = nearestOn(from, to, near);
    const taken = Math.min(apart(spot, from), apart(spot, to)) < apart(from, to) / 1000;
    this.#change((now) => {
      this.#chosen = { ...wall, kind: "corner", corner: wall.corner + 1 };
      return edits.withCornerIn(now, wall, taken ? between(from, to, 0.5) : spot);
    });
    this.#choose(null);
  }

  #delete() {
    const part = this.#chosen;
    if (part) this.#change((now) => edits.without(now, part));
    this.#choose(null);
  }

  /** Keys may come faster than answers, so each change starts from the polygons that the last one left.
   * @param {(polygons: Polygons) => Polygons} change */
  #change(change) {
    this.apply((problem) => edits.reshape(change(this.#polygons))(problem));
  }

  /** @param {"wall" | "floor"} what @param {Point[]} ring */
  #cover(what, ring) {
    this.apply(edits.reshape(), { [what]: ring });
  }

  /** @param {Point} point */
  #partAt(point) {
    const { drawing, camera } = this.view;
    if (!drawing) return null;
    return edits.partAt(
      this.#polygons,
      drawing.toPosition(point),
      REACH / camera.transform.k / drawing.scale,
    );
  }

  /** @param {Point} point @param {Point[]} [guides] */
  #placeOf(point, guides = []) {
    const position = this.view.drawing?.toPosition(point) ?? point;
    return this.#snaps
      ? edits.snapped(position, this.#step, guides)
      : edits.snapped(position, this.#step / 100, []);
  }

  /** @param {Point} position */
  #pointOf(position) {
    return this.view.drawing?.toPoint(position) ?? position;
  }

  /** @param {Point[][]} rings */
  #path(rings) {
    return outlined(rings.map((ring) => ring.map((corner) => this.#pointOf(corner))));
  }
}
