// Carrying the edits of a sketch over to the same effect on another shape.
import { parser } from "@lezer/python";

const MOST_WORDS = 5000;
const wordsOf = (text) => text.match(/[\w.]+|[^]/g) ?? [];

/** What turns one list of words into another, by their longest common subsequence. */
function changesBetween(before, after) {
  const common = Array.from({ length: before.length + 1 }, () => new Uint16Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      const isSame = before[i] === after[j];
      common[i][j] = isSame
        ? common[i + 1][j + 1] + 1
        : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const changes = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (before[i] === after[j]) {
      [i, j] = [i + 1, j + 1];
      continue;
    }
    if (changes.at(-1)?.to !== i) changes.push({ from: i, to: i, insert: "" });
    const isAdded =
      i === before.length || (j < after.length && common[i][j + 1] >= common[i + 1][j]);
    if (isAdded) changes.at(-1).insert += after[j++];
    else changes.at(-1).to = ++i;
  }
  return changes;
}

function isPython(text) {
  let isSound = true;
  parser.parse(text).iterate({ enter: ({ type }) => void (isSound &&= !type.isError) });
  return isSound;
}

/** `other` with the edits that made `edited` from `base`, or null if they change the same part. */
export function merged(base, edited, other) {
  const [words, ...versions] = [base, edited, other].map(wordsOf);
  if (versions[0].length > MOST_WORDS) return null;
  const changes = versions.flatMap((version) => changesBetween(words, version));
  let [text, copied] = ["", 0];
  for (const { from, to, insert } of changes.sort((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < copied) return null;
    text += words.slice(copied, from).join("") + insert;
    copied = to;
  }
  text += words.slice(copied).join("");
  return isPython(text) ? text : null;
}
