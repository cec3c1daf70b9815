// The page on which a job is written and submitted.

import { call, get, newIdempotencyKey, startJob } from "./api.js";
import { exampleLinks } from "./catalogue.js";
import { checking } from "./checking.js";
import { member, object, parse, same, unreadParts, write } from "./document.js";
import { action, alertBox, button, el } from "./dom.js";
import { draftAt } from "./drafts.js";
import { description, example, jobSchema } from "./processes.js";
import { sheet as newSheet } from "./sheet.js";

async function submitted(jobId, signal) {
  const path = `jobs/${encodeURIComponent(jobId)}`;
  const [{ labels }, inputs] = await Promise.all([get(path, signal), call(`${path}/inputs`, { signal })]);
  const job = [["inputs", member(parse(await inputs.text()), "submitted")]];
  return object(Object.keys(labels).length ? [...job, ["labels", object(Object.entries(labels))]] : job);
}

/** Undefined for an empty form. */
async function origin(id, query, signal) {
  if (query.has("job")) return submitted(query.get("job"), signal);
  if (!query.has("example")) return undefined;
  const inputs = await example(id, query.get("example"));
  if (!inputs) throw new Error(`${id} has no example "${query.get("example")}".`);
  return object([["inputs", inputs]]);
}

export async function editorPage(signal, query, id) {
  const draft = draftAt(location.hash, signal);
  const process = await description(id);
  const [schema, start] = await Promise.all([jobSchema(process), origin(id, query, signal)]);
  signal.throwIfAborted();
  const restored = draft.load();
  const sheet = newSheet(schema, restored ?? { job: start });
  const check = checking(id, sheet, signal);
  const alert = alertBox();
  const unsaved = el(
    "p.notice",
    { hidden: true },
    "These edits are too large to keep: leaving or reloading the page loses them.",
  );
  let sent = {};

  sheet.node.addEventListener("input", () => {
    alert.textContent = "";
    check.refresh();
    const untouched = same(sheet.read(), start);
    if (untouched) draft.discard();
    unsaved.hidden = untouched || draft.save(sheet.state());
  });

  async function submit() {
    const job = sheet.read();
    const unread = unreadParts(job);
    if (unread.length) return check.refuse(unread)();
    const body = write(job);
    // The same job keeps its key, so trying again after a lost answer makes no second one.
    if (body !== sent.body) sent = { body, key: newIdempotencyKey() };
    // What is on the screen stays what was sent.
    sheet.node.inert = true;
    try {
      const jobId = await startJob(`processes/${id}/execution`, sent.key, body);
      draft.discard();
      if (!signal.aborted) location.hash = `#/jobs/${jobId}`;
    } catch (error) {
      sheet.node.inert = false;
      if (!error.faults) throw error;
      check.refuse(error.faults)();
    }
  }

  function discard() {
    draft.discard();
    location.reload();
  }

  const job = query.get("job");
  return [
    el("h1", {}, process.title),
    el("p.lead", {}, process.description),
    el("p.chips", {}, el("span.muted", {}, "Examples"), exampleLinks(process, query.get("example"))),
    job &&
      el(
        "p.muted",
        {},
        "Started from ",
        el("a", { href: `#/jobs/${encodeURIComponent(job)}` }, `job ${job}`),
      ),
    restored &&
      el(
        "p.notice",
        {},
        "Your earlier edits are restored. ",
        button("Discard them", discard, { class: "link" }),
      ),
    el(
      "div.editor",
      {},
      sheet.node,
      el(
        "aside.card",
        {},
        el("div.submit", {}, check.verdict, action("Submit", alert, submit, { class: "primary" })),
        alert,
        unsaved,
        check.figure,
        check.remarks,
      ),
    ),
  ];
}
