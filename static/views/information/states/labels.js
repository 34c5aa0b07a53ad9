// Finds room for the states' labels. All states count, shown yet or not, so a label never jumps.

/** @import {Box} from "../../camera.js" */
/** @typedef {{state: number, text: string, x: number, y: number, width: number}} Labelled x and y are the mark's */

const LEAST_SHARE = 0.7; // a scatter of labels is clutter, not help

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** @param {Labelled[]} marks @param {number} radius @param {number} height of the text
 * @param {number} paneWidth
 * @returns {(Labelled & {left: number})[]} with each label's left end, and y now its middle */
export function placeLabels(marks, radius, height, paneWidth) {
  const [under, beside] = [radius + 0.5 * height + 2, radius + 6];
  /** @type {((mark: Labelled) => [number, number])[]} */
  const sides = [
    ({ x, y, width }) => [Math.max(2, Math.min(x - width / 2, paneWidth - width - 2)), y + under],
    ({ x, y }) => [x + beside, y],
    ({ x, y, width }) => [x - beside - width, y],
    ({ x, y, width }) => [x - width / 2, y - under],
  ];
  const attempts = [sides, [sides[1], sides[2], sides[0], sides[3]]].map((order) => {
    const taken = marks.map(({ x, y }) => ({
      left: x - radius,
      right: x + radius,
      top: y - radius,
      bottom: y + radius,
    }));
    const places = [];
    for (const mark of marks) {
      for (const [left, y] of order.map((side) => side(mark))) {
        const box = {
          left: left - 3,
          right: left + mark.width + 3,
          top: y - height / 2,
          bottom: y + height / 2,
        };
        if (left < 0 || left + mark.width > paneWidth || taken.some((other) => overlap(box, other))) continue;
        taken.push(box);
        places.push({ ...mark, left, y });
        break;
      }
    }
    return places;
  });
  const best = attempts[attempts[1].length > attempts[0].length ? 1 : 0];
  return best.length >= LEAST_SHARE * marks.length ? best : [];
}

/** Whether a line runs through a label. @param {[number, number][]} line its two ends
 * @param {{left: number, y: number, width: number}} label @param {number} height */
export function crosses([[x0, y0], [x1, y1]], { left, y, width }, height) {
  const [from, to] = [Math.max(Math.min(x0, x1), left), Math.min(Math.max(x0, x1), left + width)];
  if (from > to) return false;
  const ys = x0 === x1 ? [y0, y1] : [from, to].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
  return Math.min(...ys) < y + height / 2 + 2 && Math.max(...ys) > y - height / 2 - 2;
}
