// The page of processes.

import { el } from "./dom.js";
import { description, summaries } from "./processes.js";

export const exampleLinks = ({ id, examples }, current) =>
  examples.map(({ title }) =>
    el(
      "a.chip",
      {
        href: `#/processes/${id}?${new URLSearchParams({ example: title })}`,
        "aria-current": title === current && "page",
      },
      title,
    ),
  );

function card(process) {
  return el(
    "article.card",
    { "aria-label": process.title },
    el("h2", {}, el("a", { href: `#/processes/${process.id}` }, process.title)),
    el("p", {}, process.description),
    el("p.chips", {}, el("span.muted", {}, "Examples"), exampleLinks(process)),
  );
}

export async function cataloguePage(signal) {
  const processes = await Promise.all((await summaries(signal)).map(({ id }) => description(id)));
  return [
    el("h1", {}, "Processes"),
    el("p.muted", {}, "Start from an example, or open a process for an empty form."),
    el("div.cards", {}, processes.map(card)),
  ];
}
