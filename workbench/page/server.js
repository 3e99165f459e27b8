// Talks to the workbench's server. Every address lies under the token, as this script's own does.

const ROOT = new URL("..", import.meta.url);
const PAGE = crypto.randomUUID();

/** `status` is 0 if the server did not answer. */
export class Failure extends Error {
  constructor(status, { error, faults = [], dropped = false }) {
    super(error);
    Object.assign(this, { status, faults, dropped });
  }
}

export function address(...parts) {
  return new URL(parts.map(encodeURIComponent).join("/"), ROOT).href;
}

/** The address of a file in a design's output folder. */
export const outputAddress = (file, path) => address("files", file.name, "out", ...path.split("/"));

/** The address of this page, showing something else. */
export function pageAddress(parameters) {
  const token = new URLSearchParams(location.search).get("token");
  return `/?${new URLSearchParams({ token, ...parameters })}`;
}

export async function ask(method, parts, content) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  let response;
  let answer;
  try {
    response = await fetch(address(...parts), { method, body, headers: { "X-Page": PAGE } });
    answer = await response.json();
  } catch {
    const isOurs = response && response.status !== 403;
    const error = isOurs ? `The server failed with status ${response.status}.` : "The workbench does not answer.";
    throw new Failure(isOurs ? response.status : 0, { error });
  }
  if (!response.ok || answer.dropped) throw new Failure(response.status, answer);
  return answer;
}

/** Requests of one sort, of which only the latest counts. An earlier one gives null, whatever became of it. */
export class Latest {
  #count = 0;

  constructor(...path) {
    this.path = path;
  }

  drop() {
    this.#count++;
  }

  async ask(content) {
    const number = ++this.#count;
    try {
      const answer = await ask("POST", this.path, content);
      return number === this.#count ? answer : null;
    } catch (failure) {
      if (number !== this.#count) return null;
      // An earlier request overtook this one on its way.
      if (failure.dropped) return this.ask(content);
      throw failure;
    }
  }
}
