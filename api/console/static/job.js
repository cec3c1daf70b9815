// One job's page: its progress, and then what it made.

import { call, newIdempotencyKey, startJob } from "./api.js";
import { action, alertBox, el, fill, sleep } from "./dom.js";
import { comparison, downloads, report } from "./outputs.js";
import { description } from "./processes.js";
import { badge, duration, isUnfinished, labelLinks, localTime } from "./status.js";

const RETRY = 3;

function facts(job) {
  const entries = [
    ["Job", el("code", {}, job.jobID)],
    ["Created", localTime(job.created)],
    ["Took", duration(job)],
    ["Client", job.client],
    ["Replay of", job.replayOf && el("a", { href: `#/jobs/${job.replayOf}` }, el("code", {}, job.replayOf))],
    ["Labels", Object.keys(job.labels).length && el("span.chips", {}, labelLinks(job))],
  ];
  return entries
    .filter(([, value]) => value)
    .map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value)));
}

export async function jobPage(signal, _, id) {
  const path = `jobs/${id}`;
  const poll = async () => {
    const response = await call(path, { signal });
    return [await response.json(), Number(response.headers.get("Retry-After")) || RETRY];
  };
  const [first, firstPause] = await poll();
  const process = await description(first.processID);
  const [alert, outage] = [alertBox(), alertBox()];
  const [state, about, outputs] = [
    el("p.state", { role: "status" }),
    el("dl.facts", {}, facts(first)),
    el("div"),
  ];
  const progress = el("progress", { max: 100, "aria-label": "Progress" });
  const replayKey = newIdempotencyKey();
  let ended = false;

  const cancel = action("Cancel job", alert, async () => {
    const job = await (await call(`${path}?keepFinished=true`, { method: "DELETE" })).json();
    show(job);
    if (job.status === "successful") alert.textContent = "The job had already finished. Its result is kept.";
  });
  const replay = action(
    "Replay",
    alert,
    async () => {
      const jobId = await startJob(`${path}/replay`, replayKey);
      if (!signal.aborted) location.hash = `#/jobs/${jobId}`;
    },
    { title: "Run it again with the same inputs and seed, and compare the results" },
  );
  const rerun = el("a.button", { href: `#/processes/${first.processID}?job=${id}` }, "Rerun with changes");

  function show(job) {
    // A poll that was under way during a cancellation knows less.
    if (ended) return;
    ended = !isUnfinished(job);
    fill(
      state,
      badge(job),
      job.status === "running" && el("b", {}, `${job.progress}%`),
      el("span", {}, job.message),
    );
    progress.value = job.progress;
    progress.hidden = cancel.hidden = ended;
    replay.hidden = !ended;
    if (!ended) return;
    const successful = job.status === "successful";
    fill(about, facts(job));
    fill(
      outputs,
      successful && [job.replayOf && comparison(path, signal), downloads(id, signal)],
      report(id, signal),
    );
  }

  async function follow(pause) {
    for (;;) {
      await sleep(pause);
      if (ended || signal.aborted) return;
      try {
        const [job, next] = await poll();
        outage.textContent = "";
        show(job);
        pause = next;
      } catch (error) {
        const passing = !error.status || error.status === 429 || error.status >= 500;
        outage.textContent = `This status may be out of date. ${error.message}`;
        if (!passing) return;
        pause = RETRY;
      }
    }
  }

  show(first);
  follow(firstPause);
  return [
    el("h1", {}, process.title),
    el("section.card", {}, state, progress, about, outage, alert, el("p.actions", {}, cancel, rerun, replay)),
    outputs,
  ];
}
