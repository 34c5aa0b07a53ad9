// Where the landscape's parts lie in the pane, for one size, span and camera.

import { along } from "../../../model/axes.js";
import { UNREACHED } from "../../../model/landscape.js";

/** @import {Span} from "../../../model/axes.js" */
/** @import {Blob, Column, Landscape} from "../../../model/landscape.js" */
/** @import {Palette} from "../marks.js" */

const SHADES = 24;
const LARGEST_BLOB = 19; // pixels of radius
const TILED_BELOW = 6.5; // columns that are closer than this run together

export class Plot {
  /** @param {Landscape} landscape @param {number} vertices @param {Span} span
   * @param {boolean} unreached has a column
   * @param {[number, number]} size @param {d3.ZoomTransform} transform @param {Palette} palette */
  constructor(landscape, vertices, span, unreached, size, transform, palette) {
    const { scale } = palette;
    this.landscape = landscape;
    this.vertices = vertices;
    this.span = span;
    this.hasAside = unreached;
    this.size = size;
    this.transform = transform;
    this.palette = palette;
    this.cramped = size[1] < 260 * scale || size[0] < 400;
    this.fontSize = (this.cramped ? 11 : 12.5) * scale;
    this.box = {
      left: (0.62 * String(vertices).length + 0.9) * this.fontSize + 2,
      right: size[0],
      top: 0,
      bottom: size[1] - (this.cramped ? 1.9 : 3) * this.fontSize,
    };
    const room = size[0] - this.box.left - (unreached ? 7 : 0) * this.fontSize;
    const pitch = room / (span.near / span.share + 2);
    this.start = this.box.left + 12 * scale;
    this.zero = this.start + Math.max(14 * scale, Math.min(0.9 * pitch, 70));
    this.length = this.box.left + room - this.zero - Math.max(16 * scale, Math.min(0.45 * pitch, 44));
    this.aside = size[0] - 3.2 * this.fontSize;
    this.ceiling = (this.cramped ? 2 : 2.3) * this.fontSize;
    this.floor = this.box.bottom - 9 * scale;
    this.rowHeight = (transform.k * (this.floor - this.ceiling) * landscape.grain.height) / vertices;
    this.shades = d3.quantize(d3.interpolateLab(palette.few, palette.many), SHADES);
    this.embers = d3.quantize(d3.interpolateLab(palette.fewWaiting, palette.frontier), SHADES);
    // Rounded up, so that blobs are seldom resized as the search grows.
    this.most = Math.max(4, 3 ** Math.ceil(Math.log(landscape.densest) / Math.log(3)));
  }

  /** @param {number} moves */
  x(moves) {
    return this.transform.applyX(this.zero + this.length * along(this.span, moves));
  }

  /** @param {number} dirty */
  y(dirty) {
    return this.transform.applyY(this.floor - ((this.floor - this.ceiling) * dirty) / this.vertices);
  }

  /** @returns {[number, number]} */
  get lambda() {
    return [this.transform.applyX(this.start), this.y(this.vertices)];
  }

  /** @param {Column} column */
  middleOf({ moves, width }) {
    return moves === UNREACHED ? this.transform.applyX(this.aside) : this.x(moves + (width - 1) / 2);
  }

  /** @param {Column} column */
  widthOf({ moves, width }) {
    return moves === UNREACHED ? 4 * this.fontSize : this.x(moves + width - 0.5) - this.x(moves - 0.5);
  }

  /** @param {Column} column */
  isTiled(column) {
    return this.widthOf(column) < TILED_BELOW;
  }

  /** The middle of a row. @param {number} dirty its most */
  rowY(dirty) {
    return this.y(dirty && dirty - (this.landscape.grain.height - 1) / 2);
  }

  /** @param {Blob} blob @returns {[number, number]} */
  at({ moves, dirty }) {
    return [this.middleOf(this.landscape.column(moves)), this.rowY(dirty)];
  }

  /** From 0 for a single state to 1 for the fullest blob. @param {number} states @param {Column} column */
  fullness(states, { width }) {
    return Math.max(0, Math.min(1, Math.log(states / width) / Math.log(this.most)));
  }

  /** An index into `shades` and, for the frontier, `embers`. @param {Blob} blob @param {Column} column */
  shadeOf({ states }, column) {
    return Math.round((SHADES - 1) * this.fullness(states, column));
  }

  /** Whether there is room in it for its count. @param {Blob} blob */
  isNumbered(blob) {
    return !this.isTiled(this.landscape.column(blob.moves)) && this.radii(blob)[1] >= 0.62 * this.fontSize;
  }

  /** Half a blob's width and height. Where rows are close it grows sideways.
   * @param {Blob} blob @returns {[number, number]} */
  radii(blob) {
    const column = this.landscape.column(blob.moves);
    const [width, largest] = [this.widthOf(column), LARGEST_BLOB * this.palette.scale];
    if (width < TILED_BELOW) return [width / 2, this.rowHeight / 2];
    if (!blob.dirty) return [Math.min(0.44 * width, 6), Math.min(0.44 * width, 6)];
    const widest = Math.min(0.44 * width, Math.max(largest, Math.min(1.4 * largest, 90 / this.rowHeight)));
    const tallest = Math.min(widest, this.rowHeight * (this.rowHeight > 4 ? 0.44 : 0.5));
    const least = Math.min(tallest, Math.max(2.8, 0.5 * tallest));
    const across = least + (widest - least) * this.fullness(blob.states, column);
    return [across, Math.min(across, tallest)];
  }

  /** λ, and then a point for each step. @param {number[]} route @returns {[number, number][]} */
  points(route) {
    return [
      this.lambda,
      ...route.map((dirty, moves) => /** @type {[number, number]} */ ([this.x(moves), this.y(dirty)])),
    ];
  }
}
