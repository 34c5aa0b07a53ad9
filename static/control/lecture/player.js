// Who a follower is to a room.

import { remembered } from "../../views/dom.js";

const name = remembered("localStorage", "player") ?? crypto.getRandomValues(new Uint32Array(3)).join("-");

/** Random, and kept from its first use, so that a reload does not count twice. */
export function playerName() {
  remembered("localStorage", "player", name);
  return name;
}
