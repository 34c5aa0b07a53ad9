// The teams that a search for the fewest searchers has tried, and what came of each.

/** @import {InfoGraph} from "./log.js" */
/** @import {Timeline} from "./timeline.js" */

/** By size. A team that was set aside and taken up again has its last picture, unless the other is on show.
 * @param {Timeline} timeline @param {InfoGraph | undefined} shown */
export function teamsOf({ log, tick, answered }, shown) {
  const graphs = log.manyTeams && shown ? [...log.graphs, shown] : [];
  const bySize = new Map(graphs.map((graph) => [graph.searchers, graph]));
  return [...bySize.values()]
    .sort((a, b) => a.searchers - b.searchers)
    .map((graph) => {
      const last = graph === log.graph;
      if (last ? !answered : tick < graph.lastTick) return { graph, outcome: "" };
      if (graph.tooFew || graph.searchers <= log.tooFew)
        return { graph, outcome: onCellsOnly(graph) ? "too few for these cells" : "too few" };
      const clears = last ? log.finished?.playback?.cleared : log.ticks[graph.lastTick].best;
      return { graph, outcome: clears ? "enough" : "undecided" };
    });
}

/** Whole cells prove nothing about the floor itself. @param {InfoGraph} graph */
function onCellsOnly({ picture }) {
  return picture !== undefined && picture.hideouts === picture.labels.length;
}
