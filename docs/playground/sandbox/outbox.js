// Gathers what a sketch says and sends it in small batches, so that no sketch can flood the page.
const SHORTEST_GAP_MS = 12;
const BYTES_A_MS = 2000; // a large batch is followed by a longer gap
const MOST_PRINTED_LETTERS = 8000;
const MOST_STRIPS = 64;
// For each kind of message, in the order in which they are sent: how long it may be, and how many
// of the latest a batch keeps. Frames are counted for each strip.
const LIMITS = new Map([
  ["shapes", { bytes: 500000, kept: 1 }],
  ["frame", { bytes: 81000, kept: 4 }],
  ["settings", { bytes: 50000, kept: 1 }],
  ["pin", { bytes: 500, kept: 64 }],
  ["power", { bytes: 500, kept: 1 }],
  ["refused", { bytes: 2000, kept: 1 }],
  ["hint", { bytes: 1000, kept: 1 }],
  ["error", { bytes: 50000, kept: 1 }],
  ["ended", { bytes: 500, kept: 1 }],
]);

export class Outbox {
  #port;
  #waiting = [];
  #printed = "";
  #printDecoder = new TextDecoder();
  #messageDecoder = new TextDecoder();
  #nextAt = 0;
  #timer = null;

  constructor(port) {
    this.#port = port;
  }

  print(bytes) {
    this.#printed += this.#printDecoder.decode(bytes, { stream: true });
    if (this.#printed.length > 2 * MOST_PRINTED_LETTERS) {
      this.#printed = this.#printed.slice(-MOST_PRINTED_LETTERS);
    }
    if (bytes[0] === "\n".charCodeAt(0)) this.#sendSoon();
    else this.#timer ??= setTimeout(() => this.send(), SHORTEST_GAP_MS);
  }

  /** A sketch can write anything, and what is not a message is dropped. */
  addWritten(bytes) {
    try {
      this.add(JSON.parse(this.#messageDecoder.decode(bytes.slice())), bytes.length);
    } catch {}
  }

  add(message, bytes = 0) {
    const limit = LIMITS.get(message.kind);
    if (limit && bytes <= limit.bytes) {
      const key = message.kind === "frame" ? (message.strip >>> 0) % MOST_STRIPS : message.kind;
      this.#waiting.push({ key, message, bytes });
      const alike = this.#waiting.filter((other) => other.key === key);
      if (alike.length > limit.kept) this.#waiting.splice(this.#waiting.indexOf(alike[0]), 1);
    }
    this.#sendSoon();
  }

  // The timer cannot fire while a sketch runs with no pause, so the time is checked as well.
  #sendSoon() {
    const waitMs = this.#nextAt - performance.now();
    if (waitMs <= 0) this.send();
    else this.#timer ??= setTimeout(() => this.send(), waitMs);
  }

  send() {
    clearTimeout(this.#timer);
    const messages = this.#waiting.map(({ message }) => message);
    const batch = [...LIMITS.keys()].flatMap((kind) => messages.filter((m) => m.kind === kind));
    if (this.#printed) batch.unshift({ kind: "print", text: this.#printed });
    if (batch.length) this.#port.postMessage(batch);
    const bytes = this.#waiting.reduce((sum, { bytes }) => sum + bytes, this.#printed.length);
    this.#nextAt = performance.now() + Math.max(SHORTEST_GAP_MS, bytes / BYTES_A_MS);
    this.#waiting = [];
    this.#printed = "";
    this.#timer = null;
  }
}
