// A lesson's step: its words, its buttons, and its marks on G.

import { describeMark, nameAnswer } from "../model/lesson/feedback.js";
import { arrowsOf } from "../model/lesson/scene.js";
import { byId, setText, show } from "./dom.js";

/** @import {Attempt} from "../model/lesson/attempt.js" */
/** @import {Point} from "../model/types.js" */
/** @import {GraphView} from "./graph/view.js" */

/**
 * @typedef {object} Seat Where the student sits.
 * @property {boolean} led whether a presenter turns the pages
 * @property {boolean} polled whether answers go to the presenter, to be marked when they say
 * @property {string} remark on sending or marking
 */

/** @param {Attempt} attempt @param {Seat} seat @param {(answer: number[]) => void} choose */
export function drawLesson(attempt, { led, polled, remark }, choose) {
  const { step, standing } = attempt;
  const { verdict, reason } = describeMark(attempt);
  const asking = standing === "asking";
  const pictures = asking ? ["graph"] : (step.show ?? []);
  Object.assign(byId("lesson").dataset, { standing, shows: pictures.join(" ") });
  setText("lesson-place", step.show ? `${step.number} of ${step.count}` : "");
  setText("lesson-title", step.title);
  setText("lesson-text", step.text);
  setText("lesson-verdict", verdict);
  setText("lesson-reason", remark || reason);
  setText("lesson-then", standing === "told" ? step.then : "");
  show("lesson-answer", attempt.mark);

  d3.select("#lesson-choices")
    .selectAll("button")
    .data(asking ? attempt.choices : [])
    .join("button")
    .attr("aria-pressed", (choice) => (polled ? String(choice) === String(attempt.answer) : null))
    .text((choice) => nameAnswer(attempt, choice))
    .on("click", (_, choice) => choose(choice));
  const onward = wordOnward(attempt, led, polled);
  setText("next-lesson", onward);
  show("next-lesson", onward);
  byId("next-lesson").classList.toggle(
    "primary",
    Boolean(step.show) && (!asking || attempt.picks.length > 0),
  );
  show("lesson-back", step.show && step.previous && !led);
  show("lesson-again", standing === "wrong" && !led);
  show("lesson-leave", step.show && !led);
}

/** @param {Attempt} attempt @param {boolean} led @param {boolean} polled */
function wordOnward({ step, standing, picks, picksSet }, led, polled) {
  if (polled) return picksSet ? "Send" : "";
  if (standing === "asking") return picksSet && picks.length ? "Check" : "Show the answer";
  if (standing === "wrong") return "Show the answer";
  return led ? "" : step.next ? "Next" : step.show ? "Explore" : "";
}

/** @param {GraphView} view @param {Attempt | null} attempt */
export function markLesson(view, attempt) {
  const { mark, step, picks = [], answer, reach = [] } = attempt ?? {};
  const asking = attempt?.standing === "asking";
  const sent = step?.ask === "move" && !picks.length ? (answer ?? []) : [];
  view.mark("pointed-at", step?.point ?? []);
  view.mark("offered", asking ? reach : []);
  view.mark("picked", asking ? [...picks, ...sent] : []);
  view.mark("mistaken", [...(mark?.missed ?? []), ...(mark?.extra ?? [])]);
  const { drawing } = view;
  const walks = attempt ? arrowsOf(attempt) : [];
  ["arrow", "other-arrow"].forEach((name, walk) => {
    const strides = (walks[walk] ?? []).flatMap(([from, to]) => d3.pairs(drawing?.route(from, to) ?? []));
    view.sketch(name, strides.map((stride) => arrow(stride, drawing?.radius ?? 1)).join(""));
  });
}

/** Beside the edge, so that there and back are two. @param {Point[]} ends @param {number} radius */
function arrow([[x0, y0], [x1, y1]], radius) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  /** @param {number} along @param {number} aside */
  const at = (along, aside) => `${x0 + along * dx + aside * dy},${y0 + along * dy - aside * dx}`;
  const gap = Math.min(1.3 * radius, 0.3 * length);
  const [tip, side, barb] = [length - gap, 0.6 * radius, 0.28 * radius];
  const head = `M${at(tip - 1.4 * barb, side + barb)}L${at(tip, side)}L${at(tip - 1.4 * barb, side - barb)}`;
  return `M${at(gap, side)}L${at(tip, side)}${head}`;
}
