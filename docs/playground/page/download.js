// The panel that asks for the reader's board, says how to wire it, and saves the sketch for it.
import { loadLib, zipFor } from "./archive.js";
import { BOARDS } from "./boards.js";
import { button, make } from "./dom.js";
import { addressOf, filesNamedIn } from "./files.js";
import { unmetNeeds } from "./needs.js";
import { usesOf } from "./uses.js";
import { wire } from "./wiring.js";

const KEY = "playground board";
const ANOTHER = "another";
const NOT_RENAMED = "The pins stay as they are in the sketch, so check that your board has them.";
const NO_LIB = "The library did not load. Check your connection, and press Download again.";

function save(download, data, type) {
  make("a", { download, href: URL.createObjectURL(new Blob([data], { type })) }).click();
}

function wireItem({ pin, part, was = pin }) {
  const renamed = was === pin ? "" : ` (${was} in the playground)`;
  return make("li", {}, make("strong", {}, pin), `: ${part}${renamed}`);
}

export class Download {
  opener = button("Download", () => this.#toggle(), { ariaExpanded: "false" });
  #boards = make(
    "select",
    { onchange: () => this.#choose() },
    ...Object.entries(BOARDS).map(([id, { name }]) => new Option(name, id)),
    new Option("Another board, or a computer", ANOTHER),
  );
  #advice = make("div");
  #withLib = button("Save with lib", () => this.#saveZip(), { className: "primary" });
  element = make(
    "div",
    { className: "download", hidden: true },
    make("label", {}, "Your board ", this.#boards),
    this.#advice,
    this.#withLib,
    button("Save code.py alone", () => save("code.py", this.#fitted().source, "text/x-python")),
    make(
      "p",
      {},
      "Unpack the zip, and ",
      make(
        "a",
        { href: addressOf("../../start.html#drag") },
        "drag lib and code.py onto CIRCUITPY",
      ),
      ". After that, a new sketch needs only its code.py.",
    ),
  );
  #editor;
  #lib = null;
  #hasFailed = false;

  constructor(editor) {
    this.#editor = editor;
  }

  refresh() {
    if (this.element.hidden) return;
    const { wires, cautions } = this.#fitted();
    const list = [make("p", {}, "Wire these pins:"), make("ul", {}, ...wires.map(wireItem))];
    this.#advice.replaceChildren(
      ...(wires.length ? list : []),
      ...cautions.map((caution) => make("p", { className: "caution" }, caution)),
    );
    this.#withLib.disabled = !this.#lib;
  }

  #fitted() {
    const [source, board] = [this.#editor.text, BOARDS[this.#boards.value]];
    const uses = usesOf(source);
    const fitted = board
      ? wire(source, uses, board)
      : { source, wires: [], cautions: [NOT_RENAMED] };
    if (this.#lib) fitted.cautions.push(...unmetNeeds(uses, this.#lib, board));
    if (this.#hasFailed) fitted.cautions.push(NO_LIB);
    return fitted;
  }

  async #toggle() {
    this.element.hidden = !this.element.hidden && !this.#hasFailed;
    this.opener.ariaExpanded = String(!this.element.hidden);
    if (this.element.hidden) return;
    this.#recall();
    this.#hasFailed = false;
    this.refresh();
    this.#lib = await loadLib().catch(() => null);
    this.#hasFailed = !this.#lib;
    this.refresh();
  }

  // A browser may refuse its storage, and then the choice lasts as long as the page.
  #recall() {
    try {
      const id = localStorage.getItem(KEY);
      if (id === ANOTHER || Object.hasOwn(BOARDS, id)) this.#boards.value = id;
    } catch {}
  }

  #choose() {
    try {
      localStorage.setItem(KEY, this.#boards.value);
    } catch {}
    this.refresh();
  }

  async #saveZip() {
    const { source } = this.#fitted();
    const zip = zipFor(source, { ...this.#lib, ...(await filesNamedIn(source)) });
    save("sketch-with-lib.zip", zip, "application/zip");
  }
}
