// Finding the `i` of a `while i < 10:` that has lost its `i += 1`.
const COMPARISON = /^(\w+)\s*(?:[<>]=?|[=!]=)(?:[\w\s+*/-]|\blen\(\w+\))+$/;
const EXITS = ["break", "return", "raise", "yield"];
const BINDERS = /^(Assign|Update|For|With)Statement$|^NamedExpression$/;

/** Whether a name may be given a value here, and is not just read, as in `strip[i] = red`. */
function isBound(name) {
  let node = name;
  while (/^(Tuple|Array|Parenthesized)Expression$/.test(node.parent.name)) node = node.parent;
  if (!BINDERS.test(node.parent.name)) return false;
  const signs = ["AssignOp", "UpdateOp", "in"].flatMap((sign) => node.parent.getChildren(sign));
  return !signs.length || signs.some((sign) => sign.from >= node.to);
}

/** The name that a loop compares, if nothing can change the answer or leave the loop. Else "". */
export function stuckCounter(loop, source) {
  const body = loop.getChild("Body");
  const test = source.slice(loop.firstChild.to, body.from).trim();
  const match = COMPARISON.exec(test.replace(/^\((.*)\)$/, "$1"));
  if (!match) return "";
  const names = test.match(/\w+/g);
  const shared =
    source
      .match(/\b(global|nonlocal)\b.*/g)
      ?.join(" ")
      .match(/\w+/g) ?? [];
  let canEnd = shared.some((name) => names.includes(name));
  body.cursor().iterate(({ node, name, from, to }) => {
    const isCompared = name === "VariableName" && names.includes(source.slice(from, to));
    canEnd ||= EXITS.includes(name) || (isCompared && isBound(node));
  });
  return canEnd || /^\d/.test(match[1]) ? "" : match[1];
}
