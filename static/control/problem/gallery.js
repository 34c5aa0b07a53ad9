// The lessons: a gallery to choose from, and the chosen one's words above the panes.

import { ask, Refusal } from "../../net/api.js";
import { byId, onClick, setText, show } from "../../views/dom.js";
import { GraphView } from "../../views/graph/view.js";
import { LESSONS, requestFor } from "./lessons.js";

/** @import {App} from "../app.js" */
/** @import {Lesson} from "./lessons.js" */

/** @param {App} app */
export function wireGallery(app) {
  const dialog = byId("gallery", HTMLDialogElement);
  /** @param {Lesson} lesson */
  const open = (lesson) => {
    dialog.close();
    app.open(requestFor(lesson), { words: { lesson: lesson.id } });
  };
  const current = () => LESSONS.findIndex(({ id }) => id === app.words.lesson);

  const cards = d3.select("#lesson-cards").selectAll("li").data(LESSONS).join("li").append("a");
  cards
    .attr("href", ({ id }) => `#lesson=${id}`)
    .on("click", (event, lesson) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      open(lesson);
    });
  const pictures = cards.append("svg").attr("class", "graph").attr("aria-hidden", true).nodes();
  cards.append("h3").text(({ title }, index) => `${index + 1}. ${title}`);
  cards.append("p").text(({ text }) => text);

  onClick("lessons", async () => {
    dialog.showModal();
    for (const [index, svg] of pictures.entries()) {
      try {
        const { picture } = svg.firstChild ? {} : await ask("describe", requestFor(LESSONS[index]));
        if (picture && !svg.firstChild) new GraphView(svg).setPicture(picture);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return; // the words will do, and the next opening tries again
      }
    }
  });
  onClick("next-lesson", () => open(LESSONS[current() + 1]));
  app.events.on("open.gallery", () => {
    const lesson = LESSONS[current()];
    show("lesson", lesson);
    show("next-lesson", LESSONS[current() + 1]);
    setText("lesson-title", lesson ? `${lesson.title}.` : "");
    setText("lesson-text", lesson?.text ?? "");
  });
}
