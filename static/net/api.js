// Questions to the server. Addresses are relative, so the page works under any path.

/** The page's own address, with the scheme and the prefix that this browser used. */
export const HERE = location.origin + location.pathname.replace(/[^/]*$/, "");

export class Refusal extends Error {
  /** @param {string} message @param {string | null} [option] the form's field at fault
   * @param {string[]} [choices] values of it that would do
   * @param {import("../model/types.js").Understood | null} [understood] of a text that was refused */
  constructor(message, option = null, choices = [], understood = null) {
    super(message);
    this.option = option;
    this.choices = choices;
    this.understood = understood;
  }
}

export class Unreachable extends Refusal {
  constructor() {
    super("The server does not answer. The page will carry on when it is back.");
  }
}

/** @param {string} route @param {object | FormData} body */
export async function post(route, body) {
  const request =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const response = await fetch(`api/${route}`, { method: "POST", ...request }).catch(() => {
    throw new Unreachable();
  });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  if (error) throw new Refusal(error.message, error.option, error.choices, error.understood);
  if (response.status === 413) throw new Refusal("That is too large for this server to accept.");
  throw response.status > 501
    ? new Unreachable()
    : new Refusal(`The server answered with error ${response.status}.`);
}

/** @param {string} route @param {object | FormData} body @returns {Promise<any>} */
export async function ask(route, body) {
  return (await post(route, body)).json();
}
