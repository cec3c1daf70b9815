// One job, seen as a form or as JSON.

import { isObject, keysOf, parse, unreadParts, write } from "./document.js";
import { button, edited, el, fill } from "./dom.js";
import { field } from "./field.js";

function formView(schema, job) {
  const root = field(schema, job, { title: "Job" });
  root.node.classList.add("root");
  return {
    node: root.node,
    read: root.read,
    state: () => ({ job: root.read() }),
    complain({ pointer, detail }) {
      const rest = keysOf(pointer);
      let nearest = root;
      while (rest.length && nearest.child(rest[0])) nearest = nearest.child(rest.shift());
      nearest.complain(detail, rest);
      return nearest.reveal;
    },
  };
}

function jsonView(text) {
  const node = el("textarea.json", { "aria-label": "The job as JSON", spellcheck: "false", wrap: "off" });
  node.value = text;
  return {
    node,
    read() {
      try {
        const job = parse(node.value);
        return isObject(job) ? job : { unread: node.value, reason: 'Give an object: {"inputs": {...}}.' };
      } catch (error) {
        return { unread: node.value, reason: `This is not valid JSON: ${error.message}` };
      }
    },
    state: () => ({ text: node.value }),
    complain: () => () => node.focus(),
  };
}

/** `state` is {job} or {text}, as the method of that name gives it. */
export function sheet(schema, state) {
  const body = el("div.body");
  const refusal = el("span.refusal", { role: "alert" });
  const tabs = ["Form", "JSON"].map((name, k) => button(name, () => turn(k === 1)));
  const node = el("section.sheet", {}, el("div.tabs", {}, tabs, refusal), body);
  let view, asJson;

  function show({ job, text }) {
    asJson = text !== undefined;
    view = asJson ? jsonView(text) : formView(schema, job);
    tabs.forEach((tab, k) => tab.setAttribute("aria-pressed", asJson === (k === 1)));
    fill(body, view.node);
  }

  function turn(toJson) {
    if (toJson === asJson) return;
    const job = view.read();
    const [unread] = unreadParts(job);
    if (unread) return void (refusal.textContent = `Correct this first. ${unread.detail}`);
    show(toJson ? { text: write(job, "") } : { job });
    edited(node);
  }

  node.addEventListener("input", () => (refusal.textContent = ""));
  show(state);
  return {
    node,
    read: () => view.read(),
    state: () => view.state(),
    /** Puts these faults in place of the last, and gives for each a function that goes to it. */
    mark(faults) {
      for (const errors of body.querySelectorAll(".errors:not(:empty)")) errors.replaceChildren();
      for (const input of body.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
      return faults.map(view.complain);
    },
  };
}
