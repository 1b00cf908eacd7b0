// What a sketch prints. Laying text out is slow, so a flood of it is drawn only now and then.
import { make } from "./dom.js";

const MOST_LETTERS = 8000;
const MOST_LINES = 200;
const GAP_MS = 100;

export class Printed {
  element = make("pre", {
    className: "console",
    tabIndex: 0,
    role: "region",
    ariaLabel: "Printed",
  });
  #text = "";
  #timer = null;

  clear() {
    this.element.textContent = this.#text = "";
  }

  add(text) {
    this.#text = (this.#text + text).slice(-MOST_LETTERS);
    this.#timer ??= setTimeout(() => this.#draw(), GAP_MS);
  }

  #draw() {
    this.#timer = null;
    this.element.textContent = this.#text.split("\n").slice(-MOST_LINES).join("\n");
    this.element.scrollTop = this.element.scrollHeight;
  }
}
