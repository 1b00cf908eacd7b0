// Edits last as long as the tab, through reloads and visits to other pages. A browser may refuse.
// _static/playground.js looks for the keys of open entries.

/** Texts by name. With null, one is forgotten. */
function shelf(kind) {
  const keyFor = (name) => `playground ${kind}: ${name}`;
  return {
    read(name = "") {
      try {
        return sessionStorage.getItem(keyFor(name));
      } catch {
        return null;
      }
    },
    keep(text, name = "") {
      try {
        if (text === null) sessionStorage.removeItem(keyFor(name));
        else sessionStorage.setItem(keyFor(name), text);
      } catch {}
    },
  };
}

/** The edited text of each sketch. */
export const drafts = shelf("draft");
/** The end of the link to the sketch that was opened last. */
export const lastLink = shelf("link");
/** For each entry of a page that was left open, the end of the link to its sketch. */
export const openEntries = shelf("entry");
