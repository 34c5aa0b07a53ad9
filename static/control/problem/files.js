// Files that are chosen, dropped or pasted, and text that is pasted onto the page.

import { figure } from "../../model/words.js";
import { Refusal } from "../../net/api.js";
import { byId, onClick } from "../../views/dom.js";

/** @import {App} from "../app.js" */
/** @import {ProblemForm} from "./form.js" */

/** @param {App} app @param {ProblemForm} form */
export function wireFiles(app, form) {
  /** A ROS map is two files, of which the YAML leads.
   * @param {FileList | null} files @param {(file: File, picture?: File) => Promise<boolean>} open */
  async function receive(files, open = (file, picture) => form.openFile(file, picture)) {
    const all = [...(files ?? [])];
    const map = all.find(({ name }) => /\.ya?ml$/i.test(name));
    const file = map ?? all[0];
    if (!file) return;
    const yaml = map && all.length > 1 ? await map.slice(0, 20_000).text() : "";
    const others = all.filter((other) => map && other !== map);
    const picture = others.find(({ name }) => yaml.includes(name)) ?? others[0];
    const limit = app.problem?.limits?.uploadBytes ?? Infinity;
    if (file.size > limit) {
      const sizes = `${figure(Math.ceil(file.size / 1e6))} MB, and this server takes ${figure(Math.floor(limit / 1e6))} MB`;
      app.fault.show(new Refusal(`The file ${file.name} has ${sizes} at most.`, "graph"), {});
    } else if ((await open(file, picture)) && app.appearance.isWide) {
      app.appearance.openPanel("problem"); // where it says what was read, and what was set aside
    }
  }

  /** @param {string} name @param {(file: File) => Promise<boolean>} [open] */
  function wirePicker(name, open) {
    const input = byId(name, HTMLInputElement);
    onClick(`choose-${name}`, () => input.click());
    input.addEventListener("change", () => {
      receive(input.files, open);
      input.value = "";
    });
  }
  wirePicker("file");
  wirePicker("sight-file", (file) => form.openSightFile(file));

  /** @param {boolean} over */
  const hover = (over) => document.body.classList.toggle("dropping", over);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hover(true);
  });
  document.addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || hover(false));
  document.addEventListener("drop", (event) => {
    hover(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    receive(event.dataTransfer.files);
  });
  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || (target instanceof Element && target.closest("input, textarea, dialog"))) return;
    // A spreadsheet puts both its cells and a picture of them on the clipboard.
    const text = clipboardData.getData("text/plain");
    if (text.trim()) form.openText(text);
    else receive(clipboardData.files);
  });
}
