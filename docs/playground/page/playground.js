// One playground: LEDs, controls, an editor and a console, round a run of the sketch.
import { button, make } from "./dom.js";
import { Download } from "./download.js";
import { drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { keywordChange } from "./keywords.js";
import { Leds } from "./leds.js";
import { merged } from "./merge.js";
import { Pins } from "./pins.js";
import { Printed } from "./printed.js";
import { Run } from "./sandbox.js";
import { Settings } from "./settings.js";
import { takeawayButtons } from "./takeaway.js";

const BUSY_MS = 3000;
const MOST_ERROR_LETTERS = 1000;

export class Playground {
  #leds = new Leds();
  #pins = new Pins((change) => this.#run?.send(change));
  #settings = new Settings((...change) => this.#changeSetting(...change));
  #controls = make("div", { className: "controls" }, this.#pins.element, this.#settings.element);
  #editor = new Editor({ onRun: () => this.run(), onEdit: () => this.#noteEdit() });
  #download = new Download(this.#editor);
  #status = make("span", { className: "status", role: "status" });
  #power = make("span", { className: "power" });
  #notice = make("div", { className: "notice", role: "status" });
  #printed = new Printed();
  #stop = button("Stop", () => this.stop(), { disabled: true });
  #reset = button("Reset", () => this.#goBack(), { title: "Back to the sketch as it first was" });
  #sketch = { name: "", source: "" };
  #run = null;
  #busyTimer = null;
  #hint = null;
  #hintRequest = null;
  #lastChange = null;
  #isInView = true;

  constructor(...moreButtons) {
    const run = button("Run", () => this.run(), { className: "primary", title: "Ctrl+Enter" });
    const takeaways = takeawayButtons(this.#editor, (...parts) => this.say(...parts));
    const download = this.#download;
    const tools = [run, this.#stop, this.#reset, ...takeaways, download.opener, ...moreButtons];
    const desk = [download.element, this.#notice, this.#editor.element, this.#printed.element];
    const part = (className, ...children) => make("div", { className }, ...children);
    this.element = part(
      "playground",
      part("stage", this.#leds.element, part("readout", this.#status, this.#power)),
      this.#controls,
      part("desk", part("tools", ...tools), ...desk),
    );
    new IntersectionObserver((changes) => {
      this.#isInView = changes.at(-1).isIntersecting;
      this.#restIfUnseen();
    }).observe(this.element);
    document.addEventListener("visibilitychange", () => this.#restIfUnseen());
  }

  get name() {
    return this.#sketch.name;
  }

  /** Edits that were made to a sketch of this name come back with it. */
  open(name, source) {
    this.stop();
    this.#run = null;
    this.#sketch = { name, source };
    this.#editor.open(name, drafts.read(name) ?? source);
    this.#noteEdit();
    this.#leds.showShapes([]);
    this.#holdHeight(0);
    this.#clear();
    this.#setStatus("Press Run.");
  }

  /** Opens the same effect on another shape, with the edits. Gives false if they do not fit it. */
  changeShape(name, source) {
    const [before, edited] = [this.#sketch.source, this.#editor.text];
    this.open(name, source);
    if (edited === before) return true;
    const hasEditsOfItsOwn = merged(source, this.#editor.text, before) === null;
    const carried = hasEditsOfItsOwn ? null : merged(before, edited, source);
    if (carried !== null && carried !== this.#editor.text) this.#editor.text = carried;
    return carried !== null;
  }

  run() {
    // The controls are about to go and come back, and the editor should not jump as they do.
    if (this.#run) this.#holdHeight(this.#controls.offsetHeight);
    this.#run = new Run(this.#editor.text, (message) => this.#hear(message));
    this.#clear();
    this.#setStatus("Starting…");
    this.#stop.disabled = false;
    this.#restIfUnseen();
  }

  stop() {
    this.#run?.stop();
  }

  say(...parts) {
    this.#notice.replaceChildren(...parts);
  }

  #holdHeight(pixels) {
    this.#controls.style.setProperty("--held-height", `${pixels}px`);
  }

  #clear() {
    this.#leds.clear();
    this.#pins.clear();
    this.#settings.show([]);
    this.#editor.clearNote();
    this.#printed.clear();
    this.#lastChange = null;
    this.#power.textContent = "";
    this.say();
  }

  #goBack() {
    this.#editor.text = this.#sketch.source;
    this.run();
  }

  #noteEdit() {
    const isEdited = this.#editor.text !== this.#sketch.source;
    drafts.keep(isEdited ? this.#editor.text : null, this.#sketch.name);
    this.#reset.disabled = !isEdited;
    this.#download.refresh();
  }

  #restIfUnseen() {
    this.#run?.send(["hidden", document.hidden || !this.#isInView]);
  }

  #changeSetting(effect, key, value) {
    this.#run?.send(["setting", effect.id, key, value]);
    this.#lastChange = { effect, key, value };
    this.#write(effect, key, value);
  }

  /** A value that the effect would not take must not stay in the sketch. */
  #takeBack({ value, kept }) {
    const last = this.#lastChange;
    if (!last || last.value !== value || (kept !== null && typeof kept === "object")) return;
    this.#lastChange = null;
    this.#write(last.effect, last.key, kept);
  }

  #write(effect, key, value) {
    const change = keywordChange(this.#editor.text, effect, key, value);
    if (change) this.#editor.change(change);
    else this.say(`To keep this, set the ${effect.name}'s ${key} in the sketch.`);
  }

  #setStatus(text, isError = false) {
    if (this.#status.textContent !== text) this.#status.textContent = text;
    this.#status.classList.toggle("failed", isError);
  }

  #noteLife() {
    clearTimeout(this.#busyTimer);
    if (this.#hint) return this.#setStatus(`Still in the loop at line ${this.#hint.line}`);
    this.#setStatus("Running");
    const busy = "Busy: the sketch is in a loop that hears no buttons or sliders.";
    this.#busyTimer = setTimeout(() => this.#setStatus(busy), BUSY_MS);
  }

  #end(status, isError) {
    clearTimeout(this.#busyTimer);
    this.#dropHint();
    this.#stop.disabled = true;
    this.#setStatus(status, isError);
  }

  #hear(message) {
    switch (message.kind) {
      case "heartbeat":
        return this.#noteLife();
      case "shapes":
        return this.#leds.showShapes(message.shapes);
      case "frame":
        return this.#leds.showFrame(message);
      case "settings":
        return this.#settings.show(message.effects);
      case "pin":
        return this.#pins.add(message);
      case "power":
        this.#power.textContent = `${+message.leds} LEDs, about ${+message.milliamps} mA`;
        return;
      case "print":
        return this.#printed.add(message.text);
      case "refused":
        return this.#takeBack(message);
      case "hint":
        return this.#takeHint(Math.floor(message.line), String(message.message));
      case "error":
        return this.#showError(Math.floor(message.line), String(message.message));
      case "ended":
        return this.#end("The sketch has ended.");
      case "stopped":
        return this.#end("Stopped");
    }
  }

  /** Only the latest is drawn, so that no sketch can keep the page busy. */
  #takeHint(line, message) {
    this.#hint = line ? { line, message: message.slice(0, MOST_ERROR_LETTERS) } : null;
    this.#hintRequest ??= requestAnimationFrame(() => {
      this.#hintRequest = null;
      if (this.#hint) this.#editor.showNote(this.#hint.line, this.#hint.message, "hint");
      else this.#editor.clearNote();
      this.#noteLife();
    });
  }

  #dropHint() {
    cancelAnimationFrame(this.#hintRequest);
    this.#hint = this.#hintRequest = null;
  }

  #showError(line, message) {
    message = message.slice(0, MOST_ERROR_LETTERS);
    this.#end(line ? `Line ${line}: ${message}` : message, true);
    if (line) this.#editor.showNote(line, message, "error");
  }
}
