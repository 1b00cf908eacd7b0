// The sketch's text, with an error or a hint shown beneath its line.
import { indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, WidgetType } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup } from "codemirror";

import { make } from "./dom.js";

class Note extends WidgetType {
  constructor(text, kind) {
    super();
    this.text = text;
    this.kind = kind;
  }

  toDOM() {
    return make("div", { className: `${this.kind}-note` }, this.text);
  }
}

const setMarks = StateEffect.define();
const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  element = make("div", { className: "editor" });
  #view;
  #extensions;
  #name = null;
  #states = new Map(); // of the sketches that were open before, each with its own undo

  constructor({ onRun, onEdit }) {
    function run() {
      onRun();
      return true;
    }
    const label = "The sketch. Tab indents, so press Escape and then Tab to leave.";
    this.#extensions = [
      basicSetup,
      python(),
      indentUnit.of("    "),
      syntaxHighlighting(classHighlighter),
      Prec.highest(keymap.of([{ key: "Mod-Enter", run }])),
      keymap.of([indentWithTab]),
      marks,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent: this.element, extensions: this.#extensions });
  }

  /** Undo stays within a sketch: it never brings back the text of another. */
  open(name, text) {
    this.#states.set(this.#name, this.#view.state);
    this.#name = name;
    const fresh = () => EditorState.create({ doc: text, extensions: this.#extensions });
    const kept = this.#states.get(name);
    this.#view.setState(kept?.doc.toString() === text ? kept : fresh());
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** It can be undone, like typing. */
  set text(text) {
    this.change({ from: 0, to: this.#view.state.doc.length, insert: text });
  }

  change(changes) {
    this.#view.dispatch({ changes });
  }

  clearNote() {
    this.#view.dispatch({ effects: setMarks.of(Decoration.none) });
  }

  /** `kind` is "error" or "hint". */
  showNote(lineNumber, message, kind) {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(lineNumber, doc.lines)));
    const shown = Decoration.set([
      Decoration.line({ class: `${kind}-line` }).range(from),
      Decoration.widget({ widget: new Note(message, kind), block: true, side: 1 }).range(to),
    ]);
    // A hint comes seconds later, when the reader may be typing elsewhere.
    const scrolls = kind === "error" ? [EditorView.scrollIntoView(to, { yMargin: 70 })] : [];
    this.#view.dispatch({ effects: [setMarks.of(shown), ...scrolls] });
  }
}
