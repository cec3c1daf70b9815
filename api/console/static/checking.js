// The service's verdict on a sheet, and its drawing of the section, kept up with the typing.

import { call } from "./api.js";
import { keysOf, unreadParts, write } from "./document.js";
import { button, el, fill } from "./dom.js";

const PAUSE_MS = 350;

export function checking(processId, sheet, signal) {
  const verdict = el("p.verdict", { role: "status" });
  const remarks = el("ul.remarks");
  const image = el("img", { alt: "The section" });
  const caption = el("figcaption");
  const figure = el("figure.preview", { hidden: true }, image, caption);
  let timer;
  let round = new AbortController();

  function say(state, words) {
    verdict.dataset.state = state;
    verdict.textContent = words;
    remarks.classList.toggle("stale", state === "checking");
    sheet.node.classList.toggle("checking", state === "checking");
  }

  function outdate(words) {
    figure.classList.add("stale");
    caption.textContent = `Out of date: ${words}`;
  }

  function stop() {
    clearTimeout(timer);
    round.abort();
    round = new AbortController();
  }

  /** Gives a function that goes to the first fault. */
  function refuse(faults) {
    stop();
    const reveals = sheet.mark(faults);
    fill(
      remarks,
      faults.map(({ pointer, detail }, k) => {
        const path = keysOf(pointer.replace(/^\/inputs(?=\/)/, "")).join(".") || "job";
        return el("li.fault", {}, button(path, reveals[k], { class: "link" }), " ", detail);
      }),
    );
    say("invalid", `${faults.length} ${faults.length === 1 ? "error" : "errors"}`);
    outdate("the inputs have errors.");
    return reveals[0];
  }

  function draw(drawing) {
    URL.revokeObjectURL(image.src);
    figure.hidden = !drawing.size;
    if (drawing.size) image.src = URL.createObjectURL(drawing);
    figure.classList.remove("stale");
    caption.textContent = "The section as given. Nothing is solved yet.";
  }

  async function check() {
    const job = sheet.read();
    const unread = unreadParts(job);
    if (unread.length) return refuse(unread);
    const request = { method: "POST", body: write(job), signal: round.signal };
    const late = () => request.signal.aborted;
    let valid = false;
    try {
      const { warnings } = await (await call(`processes/${processId}/validation`, request)).json();
      if (late()) return;
      valid = true;
      sheet.mark([]);
      fill(
        remarks,
        warnings.map(({ message }) => el("li.warning", {}, message)),
      );
      if (warnings.length)
        say("warned", `Valid, with ${warnings.length} warning${warnings.length > 1 ? "s" : ""}`);
      else say("valid", "The inputs are valid");
      const drawing = await (await call(`processes/${processId}/preview`, request)).blob();
      if (!late()) draw(drawing);
    } catch (error) {
      if (late()) return;
      if (error.faults) return refuse(error.faults);
      outdate(error.message);
      if (valid)
        return remarks.append(el("li.warning", {}, `The section could not be drawn. ${error.message}`));
      sheet.mark([]);
      fill(remarks, el("li.fault", {}, error.message));
      say("invalid", "Not checked");
    }
  }

  function refresh(pause = PAUSE_MS) {
    stop();
    say("checking", "Checking…");
    outdate("the inputs have changed.");
    timer = setTimeout(check, pause);
  }

  signal.addEventListener("abort", () => {
    stop();
    URL.revokeObjectURL(image.src);
  });
  refresh(0);
  return { verdict, remarks, figure, refresh, refuse };
}
