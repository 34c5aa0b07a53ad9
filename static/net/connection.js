// The socket, and the one run that it carries. A run outlives a dropped connection or a server restart.

import { ask, HERE, Refusal, Unreachable } from "./api.js";

/**
 * @typedef {object} Listener
 * @property {(events: any[][]) => void} events
 * @property {() => void} restart the events so far are void
 * @property {(refusal: Refusal) => void} error
 */
/** @typedef {{what: object, listener: Listener, token?: string, received: number, stopped: boolean}} Run */
/** @typedef {(online: boolean, reason?: string) => void} Status */

const BUSY_RETRY_MS = 1000;

export class Connection {
  /** @type {Run | null} */ #run = null;
  /** Batches that overtook the reply to `run`. @type {any[][][] | null} */
  #early = null;
  #id = 0;
  /** Why the server refuses this page. @type {string | undefined} */
  #reason;

  /** @param {Status} onStatus
   * @param {string} [room] lets a proxy keep a room on one server */
  constructor(onStatus, room) {
    const path = new URL("socket.io", location.href).pathname;
    this.socket = io({
      path,
      query: room ? { room } : {},
      reconnectionDelay: 300,
      reconnectionDelayMax: 2000,
    });
    this.socket.on("connect", () => {
      this.#reason = undefined;
      onStatus(true);
      this.#request();
    });
    this.socket.on("connect_error", () => this.#lost(onStatus));
    this.socket.on("disconnect", (reason) => reason !== "io client disconnect" && this.#lost(onStatus));
    this.socket.on("batch", ({ id, events }, acknowledge) => {
      if (id === this.#id && this.#early) this.#early.push(events);
      else if (id === this.#id) this.#deliver(events);
      acknowledge?.();
    });
  }

  get running() {
    return this.#run !== null;
  }

  /** Replaces the run before it. @param {object} what @param {Listener} listener */
  start(what, listener) {
    this.#run = { what, listener, received: 0, stopped: false };
    this.#id++;
    if (this.socket.connected) this.#request();
  }

  /** The server ends the run with the best that it has. */
  stop() {
    if (!this.#run) return;
    this.#run.stopped = true;
    if (this.socket.connected && !this.#early) this.socket.emit("stop", { id: this.#id }, () => {});
  }

  /** @param {string} room */
  routeBy(room) {
    const { opts } = this.socket.io;
    if (opts.query?.room === room) return;
    opts.query = { room };
    this.socket.disconnect().connect();
  }

  /** @param {string} name @param {object} message @returns {Promise<any>} */
  async call(name, message) {
    const reply = await this.socket.emitWithAck(name, message).catch(() => {
      throw new Unreachable();
    });
    if (reply?.error) throw new Refusal(reply.error.message, reply.error.option);
    return reply;
  }

  /** @param {Status} onStatus */
  #lost(onStatus) {
    onStatus(false, this.#reason);
    // A socket is not told why it is refused, as behind a proxy that lacks a setting. A request is.
    if (this.#reason === undefined)
      ask("addresses", { url: HERE }).catch((error) => {
        if (error instanceof Unreachable || this.socket.connected) return;
        onStatus(false, (this.#reason = error.message));
      });
    // Socket.IO gives up when it is the server that said goodbye, as it does on shutting down.
    if (!this.socket.active) setTimeout(() => this.socket.connect(), BUSY_RETRY_MS);
  }

  async #request() {
    const run = this.#run;
    if (!run) return;
    const id = ++this.#id;
    /** @type {any[][][]} */
    const early = (this.#early = []);
    try {
      const resume = run.token ? { token: run.token, from: run.received } : {};
      const reply = await this.call("run", { id, ...run.what, ...resume });
      if (id !== this.#id) return;
      if (reply.from < run.received) run.listener.restart();
      Object.assign(run, { token: reply.token, received: reply.from });
      this.#early = null;
      early.forEach((events) => this.#deliver(events));
      if (run.stopped) this.stop();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (id !== this.#id || error instanceof Unreachable) return;
      this.#run = null;
      run.listener.error(error);
    }
  }

  /** @param {any[][]} events */
  #deliver(events) {
    const run = this.#run;
    if (!run) return;
    const [last, message, option] = events.at(-1) ?? [];
    run.received += events.filter(([name]) => name !== "queued" && name !== "withheld").length;
    if (last === "finished" || last === "error") this.#run = null;
    run.listener.events(events);
    if (last === "error") run.listener.error(new Refusal(message, option));
  }
}
