// The two homes of a playground: its own page, and an entry of the gallery or the examples.
import "./playground.css";

import { button, make } from "./dom.js";
import { drafts, lastLink, openEntries } from "./drafts.js";
import { load } from "./files.js";
import { Playground } from "./playground.js";
import { unpack } from "./share.js";

export { Run } from "./sandbox.js";

const FIRST_SKETCH = "plasma-on-a-matrix";
const inEntries = new Map();

const wantsStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
const namesASketch = (hash) => /^#(code|sketch)=/.test(hash);
const linkParts = (hash) => new URLSearchParams(hash.slice(1));

async function sketchFor(hash, sketches) {
  const [code, name] = [linkParts(hash).get("code"), linkParts(hash).get("sketch")];
  const instead = (problem) => ({ name: FIRST_SKETCH, source: sketches[FIRST_SKETCH], problem });
  if (code !== null) {
    return unpack(code).then(
      (source) => ({ name: code, source }),
      () =>
        instead("This link is damaged or cut short, so here is another sketch. Ask for it again."),
    );
  }
  if (Object.hasOwn(sketches, name)) return { name, source: sketches[name] };
  return instead(
    name && "There is no sketch of that name, so here is another. Choose from the list.",
  );
}

function chooser(names) {
  const group = (label, members) =>
    make(
      "optgroup",
      { label },
      ...members.map((value) => new Option(value.replaceAll("-", " "), value)),
    );
  const onShape = (shape) => names.filter((name) => name.endsWith(`-on-a-${shape}`));
  const shapes = new Set(names.map((name) => name.split("-on-a-")[1]).filter(Boolean));
  return make(
    "select",
    { onchange: ({ target }) => (location.hash = `sketch=${target.value}`) },
    make("option", { value: "", hidden: true }, "a shared sketch"),
    group(
      "Examples",
      names.filter((name) => !name.includes("-")),
    ),
    ...[...shapes].map((shape) => group(`Effects on a ${shape}`, onShape(shape))),
  );
}

export async function fillPage(home) {
  const sketches = await load("sketches.json", "json");
  const playground = new Playground();
  const list = chooser(Object.keys(sketches));
  home.replaceChildren(
    make("label", { className: "chooser" }, "Start from ", list),
    playground.element,
  );

  let shown = lastLink.read() ?? `#sketch=${FIRST_SKETCH}`;

  // The address always names the sketch, so that Back leads to it.
  const nameInAddress = () => location.hash || history.replaceState(null, "", shown);

  async function openLinked() {
    if (namesASketch(location.hash)) shown = location.hash;
    nameInAddress();
    const { name, source, problem } = await sketchFor(shown, sketches);
    list.value = Object.hasOwn(sketches, name) ? name : "";
    playground.open(name, source);
    if (!wantsStillness()) playground.run();
    if (problem) playground.say(problem);
    else lastLink.keep(shown);
  }

  // A link to a heading on this page leaves the sketch alone.
  addEventListener("hashchange", () =>
    namesASketch(location.hash) ? openLinked() : nameInAddress(),
  );
  await openLinked();
}

const keyOf = (entry) => `${location.pathname} ${entry.querySelector("a.run").hash}`;

function closeEntry(entry) {
  const link = entry.querySelector("[aria-current]");
  inEntries.get(entry).stop();
  inEntries.get(entry).element.remove();
  entry.classList.remove("is-open");
  openEntries.keep(null, keyOf(entry));
  link.focus();
  link.ariaCurrent = null;
}

/** Gives the entry's playground, which now stands in place of its pictures. */
function placeIn(entry, link) {
  if (!inEntries.has(entry)) {
    inEntries.set(entry, new Playground(button("Close", () => closeEntry(entry))));
  }
  entry.querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.ariaCurrent = "true";
  entry.classList.add("is-open");
  openEntries.keep(link.hash, keyOf(entry));
  link.parentElement.after(inEntries.get(entry).element);
  return inEntries.get(entry);
}

export async function openInEntry(link) {
  const { name, source } = await sketchFor(link.hash, await load("sketches.json", "json"));
  const entry = link.closest(".entry");
  const isNewShape = inEntries.has(entry) && inEntries.get(entry).name !== name;
  const playground = placeIn(entry, link);
  const areEditsLeft = isNewShape && !playground.changeShape(name, source);
  if (!isNewShape) playground.open(name, source);
  lastLink.keep(link.hash);
  playground.run();
  if (areEditsLeft)
    playground.say("Your edits do not fit this shape. They are kept with the last one.");
  playground.element.querySelector(".primary").focus({ preventScroll: true });
  entry.scrollIntoView({ block: "nearest" });
}

/** Those that were left open with edits in them are open again when the reader comes back. */
export async function reopenEntries() {
  const sketches = await load("sketches.json", "json");
  for (const link of document.querySelectorAll(".entry a.run")) {
    const entry = link.closest(".entry");
    if (inEntries.has(entry) || openEntries.read(keyOf(entry)) !== link.hash) continue;
    const { name, source } = await sketchFor(link.hash, sketches);
    if (drafts.read(name) !== null) placeIn(entry, link).open(name, source);
  }
}
