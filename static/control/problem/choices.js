// When a file holds several plans, such as a building's levels: a button for each, for as long as it is open.

import { byId, show } from "../../views/dom.js";
import { field } from "../../views/fields.js";

/** @import {Refusal} from "../../net/api.js" */
/** @import {App} from "../app.js" */
/** @import {ProblemForm} from "./form.js" */

const MOST_BUTTONS = 30;

/** @param {App} app @param {ProblemForm} form */
export function wireChoices(app, form) {
  const group = d3.select(byId("choices"));
  let name = "";

  app.events.on("refuse.choices", (/** @type {Refusal} */ { option, choices }) => {
    if (!option || !choices.length) return;
    name = option;
    const label = field(name).closest("label")?.firstChild?.textContent?.trim() ?? name;
    group.attr("aria-label", label).selectChildren().remove();
    group.append("span").text(label);
    group
      .append("div")
      .attr("class", "segments")
      .selectAll("button")
      .data(choices.slice(0, MOST_BUTTONS))
      .join("button")
      .text(String)
      .on("click", (_, choice) => {
        field(name).value = choice;
        form.submit();
      });
    show("choices", true);
  });
  app.events.on("open.choices", () => {
    const chosen = name && field(name).value.trim();
    if (!chosen) name = "";
    show("choices", name);
    group.selectAll("button").attr("aria-pressed", (choice) => choice === chosen);
  });
}
