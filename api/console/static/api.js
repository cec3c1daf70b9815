// Every request goes through here. Paths are relative to the service's root, wherever a proxy has put that.

import { askForKey, currentKey } from "./key.js";

const ROOT = new URL("..", import.meta.url);

export class Problem extends Error {
  /** `status` is 0 if nothing answered. */
  constructor(status, { detail, errors } = {}) {
    super(detail ?? (status ? `The service answered with HTTP ${status}.` : "The service is not answering."));
    this.status = status;
    this.faults = errors;
  }
}

/** A successful response, or a Problem. */
export async function call(path, { method = "GET", body, headers, signal } = {}) {
  for (;;) {
    const key = currentKey();
    const response = await fetch(ROOT.href + path, {
      method,
      body,
      signal,
      // With these two, the key cannot reach another origin.
      mode: "same-origin",
      redirect: "error",
      headers: {
        ...(body && { "Content-Type": "application/json" }),
        ...(key && { Authorization: `Bearer ${key}` }),
        ...headers,
      },
    }).catch(() => {
      throw new Problem(0);
    });
    if (response.ok) return response;
    const problem = new Problem(response.status, await response.json().catch(() => ({})));
    if (response.status !== 401) throw problem;
    if (key === currentKey() && !(await askForKey(key ? problem.message : ""))) {
      throw new Problem(401, { detail: "This service needs a key. Reload the page to give one." });
    }
  }
}

export const get = async (path, signal) => (await call(path, { signal })).json();

/** Not crypto.randomUUID, which a plain-http origin lacks. */
export const newIdempotencyKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** The new job's id. */
export async function startJob(path, key, body) {
  const response = await call(path, { method: "POST", body, headers: { "Idempotency-Key": key } });
  return (await response.json()).jobID;
}
