// The page's side of the frame in which a sketch runs. Nothing that comes from it is trusted.
import { make } from "./dom.js";
import { addressOf, filesNamedIn, load } from "./files.js";

let frame = null;
let current = null;

function openFrame() {
  frame ??= new Promise((resolve) => {
    const element = make("iframe", { hidden: true, title: "Where the sketch runs" });
    element.sandbox = "allow-scripts";
    element.src = addressOf("frame.html");
    element.onload = () => resolve(element.contentWindow);
    addEventListener("message", ({ source, data }) => {
      if (source === element.contentWindow) current?.fail(data);
    });
    document.body.append(element);
  });
  return frame;
}

function localSeconds() {
  const now = new Date();
  return Math.floor(now / 1000) - 60 * now.getTimezoneOffset();
}

/** One run of a sketch. Starting another stops it, and it is then told "stopped". */
export class Run {
  #channel = new MessageChannel();
  #onMessage;

  constructor(source, onMessage, options = {}) {
    current?.stop();
    current = this;
    this.#onMessage = onMessage;
    this.#channel.port1.onmessage = ({ data }) => data.forEach((message) => this.#hear(message));
    const job = { source, startSeconds: localSeconds(), ...options };
    this.#start(job).catch((error) => this.fail(error.message));
  }

  async #start(job) {
    const [inside, script, wasm, library, files] = await Promise.all([
      openFrame(),
      load("worker.js", "text"),
      load("micropython.wasm", "arrayBuffer"),
      load("library.json", "json"),
      filesNamedIn(job.source),
    ]);
    if (current !== this) return;
    const message = { job: { ...job, library, files }, runtime: { script, wasm } };
    inside.postMessage(message, "*", [this.#channel.port2]);
  }

  #hear(message) {
    if (current !== this) return;
    if (["error", "ended", "stopped"].includes(message.kind)) {
      current = null;
      this.#channel.port1.close();
      frame?.then((inside) => inside.postMessage({}, "*"));
    }
    this.#onMessage(message);
  }

  /** Such as ["button", "D5", true]. */
  send(change) {
    this.#channel.port1.postMessage(change);
  }

  fail(reason) {
    this.#hear({ kind: "error", message: `The playground cannot start (${reason}). Try again.` });
  }

  stop() {
    this.#hear({ kind: "stopped" });
  }
}
