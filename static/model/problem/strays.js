// Vertices that are cut off from the rest of G, as the cause of "unclearable".

import { named, vertexCount } from "../narration.js";

/** @import {Picture} from "../types.js" */

/** @param {Picture} picture */
export function describeStrays(picture) {
  const { strays, plan } = picture;
  const [is, them] = strays.length > 1 ? ["are", "them"] : ["is", "it"];
  const cause = `off from the rest, and no searcher can cross to ${them}.`;
  return plan
    ? `${vertexCount(picture, strays.length)} ${is} walled ${cause} Open a door, or fill ${them} in.`
    : `${named(picture, strays)} ${is} cut ${cause} Join ${them} up, or delete ${them}.`;
}
