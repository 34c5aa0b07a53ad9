import assert from "node:assert/strict";
import { test } from "node:test";

import { UndoStack } from "../../../../static/model/problem/undo.js";

test("undo and redo retrace the problems, and a new one drops what was undone", () => {
  const stack = new UndoStack();
  stack.leave("a");
  stack.leave("b");
  stack.retrace("undo", "c");
  stack.retrace("undo", "b");
  assert.deepEqual({ ...stack }, { undo: [], redo: ["c", "b"] });
  stack.retrace("redo", "a");
  assert.deepEqual({ ...stack }, { undo: ["a"], redo: ["c"] });
  stack.leave("b");
  assert.deepEqual({ ...stack }, { undo: ["a", "b"], redo: [] });
});

test("the oldest problems are forgotten", () => {
  const stack = new UndoStack();
  for (let link = 1; link <= 500; link++) stack.leave(String(link));
  assert.deepEqual([stack.undo[0], stack.undo.at(-1)], ["300", "500"]);
});
