// On a continuous floor a searcher may start at any point, to which its pin is dragged.

import { surround } from "../../model/floor/geometry.js";
import { polygonsOf } from "../../model/floor/states.js";

/** @import {Edit} from "../../model/problem/edits.js" */
/** @import {Point} from "../../model/types.js" */
/** @import {Drag} from "../../views/graph/gestures.js" */
/** @import {Stage} from "../stage.js" */

/** The fixed start, or else the solver's choice. @param {Stage} stage @returns {Point[]} */
export function startsOn({ picture, timeline }) {
  const { paths } = timeline.log.finished?.playback?.tour ?? {};
  return picture?.start?.map((at) => picture.positions[at]) ?? paths?.map(([first]) => first) ?? [];
}

/** Dropped off the floor, it frees the start.
 * @param {Stage} stage @param {number} searcher @param {(point: Point) => Point} placeOf
 * @param {(place: [number, Point] | null) => void} carry @param {(edit: Edit, request: object) => void} apply
 * @returns {Drag} */
export function carrying(stage, searcher, placeOf, carry, apply) {
  const starts = startsOn(stage);
  return {
    preview: (stroke) => carry([searcher, placeOf(stroke[stroke.length - 1])]),
    drop(stroke) {
      const place = placeOf(stroke[stroke.length - 1]);
      const onFloor = stage.picture && surround(polygonsOf(stage.picture).flat(), place);
      // The searchers are alike, and the one that was moved leads: with `min`, the others join it.
      const startAt = [place, ...starts.toSpliced(searcher, 1)];
      carry(null);
      apply(
        ({ document, options }) => ({
          ...document,
          options: { ...document.options, start: undefined, searchers: options.searchers },
        }),
        onFloor ? { startAt } : {},
      );
    },
    cancel: () => carry(null),
  };
}
