// The files that are built beside this script.
const HERE = document.currentScript.src;
const loaded = new Map();

export const addressOf = (name) => new URL(name, HERE).href;

/** `form` is "text", "json" or "arrayBuffer". A file that fails is tried afresh the next time. */
export async function load(name, form) {
  if (!loaded.has(name)) {
    const response = await fetch(addressOf(name), { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name} gave error ${response.status}`);
    loaded.set(name, await response[form]());
  }
  return loaded.get(name);
}

const SHOW = "recorded_show.fseq";

/** The bytes of the examples' recorded show, by its name, if the sketch names it. */
export async function filesNamedIn(source) {
  return source.includes(SHOW) ? { [SHOW]: new Uint8Array(await load(SHOW, "arrayBuffer")) } : {};
}
