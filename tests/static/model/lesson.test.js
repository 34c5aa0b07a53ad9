import assert from "node:assert/strict";
import { test } from "node:test";

import { Attempt } from "../../../static/model/lesson/attempt.js";
import { describeMark, nameAnswer } from "../../../static/model/lesson/feedback.js";
import { lessonFrame } from "../../../static/model/lesson/scene.js";
import { ask, watching } from "../solver.js";

// A step, an answer with vertices from 0, and what is said of it. Null asks to be told.
const ANSWERS = [
  ["seen", [0, 3, 4], /^Right\. In sight: 1, 4 and 5\.$/],
  ["seen", [0, 2, 3, 4], /^Not quite\. A target on 3 would be out of sight/],
  ["slipping-back", [5, 6], /^Not quite\. You left out 3\. Look: the target can run from [67] to 3, unseen/],
  ["slipping-back", [2, 3, 5, 6], /^Not quite\. A target on 4 would be seen/],
  ["state", [1], /^Not quite\. The place is the same, but the dirt differs on 4 and 5/],
  ["histories", null, /^Yes\. Both end on 2, with 3, 6 and 7 dirty/],
  ["next-move", [1], /^Not quite\. Moving to 2 lets the target back into 3\. From there it takes 2 more/],
  ["next-move", [2], /^Right\. Moving to 3 clears 6 and 7: nowhere is left to hide\.$/],
  ["shortest", [1], /^Not quite\. Every state that 1 move can reach still has dirt/],
  ["shortest", [], /^Not quite\. It can be done/],
  ["shortest", [2], /^Right\. It takes 2 moves/],
  ["ring", [3], /^Not quite\. .* the target is still at large/],
  ["ring", [], /^Right\. No number of moves is enough/],
  [
    "teams",
    [2],
    /^Not quite\. With 2 searchers, every try fails\. .* down to 13 vertices dirty; .* back up to \d+\. .*, unseen/,
  ],
];
const answersTo = (id) => ANSWERS.filter(([step]) => step === id).map(([, answer]) => answer);
const IDS = [...new Set(ANSWERS.map(([id]) => id)), "layers", "closed"];
const STEPS = ask(Object.fromEntries(IDS.map((id) => [id, ["lesson_step", id, answersTo(id)]])));

function open(id, answer) {
  const { picture, timeline } = watching(STEPS[id]);
  const attempt = new Attempt(picture, STEPS[id].problem.step);
  const index = answersTo(id).findIndex((given) => JSON.stringify(given) === JSON.stringify(answer));
  if (index >= 0) attempt.settle(answer, STEPS[id].marks[index]);
  attempt.beat += attempt.beatsLeft;
  return { attempt, ...lessonFrame(attempt, timeline) };
}

const layersOf = ({ graph, tick }) =>
  Object.values(
    Object.groupBy(
      graph.states.filter(({ foundAt }) => foundAt <= tick),
      ({ depth }) => depth,
    ),
  );

test("each answer is marked with its reason", () => {
  for (const [id, answer, words] of ANSWERS) {
    const { verdict, reason } = describeMark(open(id, answer).attempt);
    assert.match(`${verdict} ${reason}`, words);
  }
});

test("while a question is open, nothing on show gives its answer", () => {
  for (const [id] of ANSWERS) {
    const { attempt, growth, verdict } = open(id);
    assert.deepEqual([attempt.standing, growth, verdict], ["asking", null, ""]);
  }
  assert.deepEqual(open("seen").moment.withheld, ["seen", "dirty"]);
  assert.deepEqual(open("slipping-back").moment.step.at, [0]); // before the move
  assert.equal(open("shortest").moment, null);
});

test("a set is picked and unpicked, and a move is whole at once if it is in reach", () => {
  const [set, move] = [open("seen").attempt, open("next-move").attempt];
  assert.deepEqual(
    [4, 0, 2, 4].map((vertex) => set.pick(vertex)),
    Array(4).fill(null),
  );
  assert.equal(nameAnswer(set, set.picks), "1, 3");
  assert.deepEqual([move.pick(6), move.pick(2)], [null, [2]]);
});

test("a wrong answer is shown failing, and the question stays unless that gave it away", () => {
  const slip = open("slipping-back", [5, 6]);
  assert.deepEqual([slip.moment.target.at(-1), slip.attempt.standing], [2, "told"]);
  assert.deepEqual(open("seen", [0, 2, 3, 4]).moment.target, [2]);
  const short = open("shortest", [1]);
  assert.deepEqual(
    [short.growth.closeUp.layer, short.growth.path, short.attempt.standing],
    [1, undefined, "wrong"],
  );
  const few = open("teams", [2]);
  assert.deepEqual([few.growth.graph.searchers, few.growth.closed, few.moment.step.at.length], [2, true, 2]);
  assert.ok(few.moment.target);
  const { route, marker, graph, tick } = few.growth;
  assert.deepEqual([Math.min(...route), marker], [graph.ticks[tick].least, route.length - 1]);
});

test("two histories meet in one state, and a walk that comes back does not", () => {
  const { path, closeUp } = open("histories", null).growth;
  assert.deepEqual(
    [path, closeUp.other, closeUp.notes[2]],
    [
      [0, 1, 2],
      [0, 3, 2],
      ["on 2", "dirty: 3 6 7"],
    ],
  );
  const back = open("state", [1]).growth;
  assert.deepEqual([back.path, back.closeUp.other], [[0, 1, 2, 3], []]);
});

test("a layer is shown whole and unexplored, the shortest path lit, and the ring closed", () => {
  const { growth } = open("layers");
  const layers = layersOf(growth);
  assert.deepEqual(
    layers.map(({ length }) => length),
    [1, 7, 6],
  );
  assert.ok(layers[2].every(({ expandedAt }) => expandedAt > growth.tick));
  assert.equal(open("shortest", [2]).growth.path.length, 4);
  assert.equal(open("closed").growth.closed, true);
});

test("the choices hold the right number, and never", () => {
  const { attempt } = open("ring");
  assert.equal(attempt.choices.map((choice) => nameAnswer(attempt, choice)).join(" "), "1 2 3 4 5 Never");
  assert.deepEqual(open("shortest").attempt.choices, attempt.choices);
});
