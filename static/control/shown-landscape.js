// The landscape as `api/export` takes it, so that the server need not search again to draw it.

import { dirtCount } from "../model/sets.js";
import { counted, figure } from "../model/words.js";

/** @import {Landscape} from "../model/landscape.js" */
/** @import {Log} from "../model/log.js" */

const BANDS_A_COLUMN = 200; // a figure draws only the heaviest

/** Undefined until the search has begun. @param {Log} log @param {number} [index] a tick */
export function landscapeOf(log, index = log.ticks.length - 1) {
  const tick = log.ticks[index];
  if (!tick) return undefined;
  const { graph, landscape } = tick;
  const finished = tick.kind === "finished" ? log.finished : null;
  const ended = index === graph.lastTick;
  // A schedule alone does not end a search, unless that is `dfs`.
  const proved = graph.tooFew || finished?.result.optimal || graph.strategy === "dfs";
  return {
    searchers: graph.searchers,
    hideouts: graph.picture?.hideouts,
    onWalls: graph.picture && graph.picture.hideouts < graph.picture.labels.length,
    search: landscape.search,
    bound: tick.bound,
    least: Number.isFinite(tick.least) ? tick.least : 0,
    ...listsOf(landscape, index),
    path: finished?.playback?.steps.map(dirtCount) ?? tick.best,
    tooFew: log.graphs
      .filter((team) => team.tooFew && team.searchers < graph.searchers)
      .flatMap((team) => [team.searchers, log.ticks[team.lastTick].least]),
    closed: ended && graph.tooFew,
    decided: ended && graph.decided && proved,
    verdict: finished?.verdict,
    seconds: log.finished?.result.seconds,
  };
}

/** @param {Landscape} landscape @param {number} tick */
function listsOf(landscape, tick) {
  landscape.windTo(tick);
  const bands = [...landscape.columns.values()].flatMap((column) =>
    [...column.bands.values()]
      .filter(({ states }) => states)
      .sort((a, b) => b.states - a.states)
      .slice(0, BANDS_A_COLUMN),
  );
  return {
    blobs: landscape.blobs.flatMap(({ moves, dirty, states, frontier }) => [moves, dirty, states, frontier]),
    bands: bands.flatMap(({ moves, from, to, states }) => [moves, from, to, states]),
  };
}

/** Says so if the CSV is only a part.
 * @param {string} table @param {{blobs: number[], decided: boolean}} shown */
export function describeTable(table, { blobs, decided }) {
  const rows = table.trim().split("\n").slice(1);
  const held = rows.reduce((sum, row) => sum + Number(row.split(",")[2]), 0);
  const all = blobs.reduce((sum, number, index) => sum + (index % 4 === 2 ? number : 0), 0);
  if (!decided)
    return `It is only a part, with ${counted(held, "state")}: the search did not run to its end.`;
  if (held >= all) return "";
  return `It holds only ${figure(held)} of the ${figure(all)} states, for the server ran out of time. The command lvgs export has no such limit.`;
}
