// A duplicated tab inherits the presenter's secret. The tab that had it first keeps the room.

const ANSWER_MS = 250;

export class Twins {
  #channel = new BroadcastChannel("lvgs-presenters");

  /** @param {() => string | null} presented the room that this tab steers */
  constructor(presented) {
    this.#channel.addEventListener("message", ({ data }) => {
      if (data.asked && data.asked === presented()) this.#channel.postMessage({ taken: data.asked });
    });
  }

  /** Whether another tab of this browser steers the room. @param {string | null} room @returns {Promise<boolean>} */
  taken(room) {
    return new Promise((resolve) => {
      this.#channel.addEventListener("message", ({ data }) => data.taken === room && resolve(true));
      this.#channel.postMessage({ asked: room });
      setTimeout(resolve, ANSWER_MS, false);
    });
  }
}
