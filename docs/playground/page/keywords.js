// Writing a setting into the sketch's text, so that what is shared or copied is what was seen.
import { parser } from "@lezer/python";

const REPEATS = /^(For|While)Statement$|^(Lambda|.*Comprehension)Expression$|^ClassDefinition$/;
const INKS = ["color", "palette"]; // an effect has one or the other

function asPython(value) {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  return JSON.stringify(value);
}

function callsTo(name, source) {
  const found = [];
  parser.parse(source).iterate({
    enter({ node }) {
      if (node.name !== "CallExpression") return;
      const callee = source.slice(node.firstChild.from, node.firstChild.to);
      if (callee.split(".").pop() === name) found.push(node.lastChild);
    },
  });
  return found;
}

/** Whether a call is sure to make just one effect. One in a loop would pass a change to them all. */
function runsOnce(call, source, callers = []) {
  for (let node = call; node; node = node.parent) {
    if (
      REPEATS.test(node.name) ||
      (node !== call && node.name === "ArgList" && node.getChild("for"))
    )
      return false;
    if (node.name !== "FunctionDefinition") continue;
    const { from, to } = node.getChild("VariableName");
    const calls = callers.includes(from) ? [] : callsTo(source.slice(from, to), source);
    return calls.length === 1 && runsOnce(calls[0], source, [...callers, from]);
  }
  return true;
}

/** Whether a line such as `effect.speed = 2` would undo a keyword. */
function isAssigned(keys, source) {
  let isFound = false;
  parser.parse(source).iterate({
    enter({ node, name, from, to }) {
      if (name !== "PropertyName" || !keys.includes(source.slice(from, to))) return;
      isFound ||= ["AssignOp", "UpdateOp"].includes(node.parent.nextSibling?.name);
    },
  });
  return isFound;
}

/** Each has its place, the place of its value, its keyword if any, and whether it is a literal. */
function argumentsIn(list, source) {
  const groups = [[]];
  for (let node = list.firstChild.nextSibling; node?.nextSibling; node = node.nextSibling) {
    if (node.name === ",") groups.push([]);
    else if (node.name !== "Comment") groups.at(-1).push(node);
  }
  return groups
    .filter((nodes) => nodes.length)
    .map((nodes) => {
      const [first, value] = [nodes[0], nodes.at(-1)];
      let isLiteral = true;
      value.cursor().iterate(({ name }) => void (isLiteral &&= name !== "VariableName"));
      const keyword = nodes[1]?.name === "AssignOp" ? source.slice(first.from, first.to) : null;
      return { from: first.from, valueFrom: value.from, to: value.to, keyword, isLiteral, first };
    });
}

/** An argument goes with the comma before it. */
const removal = (argument, given) => ({
  from: given[given.indexOf(argument) - 1].to,
  to: argument.to,
});

/** The changes to the text, or null if there is no one safe place for the setting. */
export function keywordChange(source, effect, key, value) {
  const keys = INKS.includes(key) ? INKS : [key];
  const lists = effect.takesKeywords && !effect.hasTwin ? callsTo(effect.name, source) : [];
  if (lists.length !== 1 || lists[0].lastChild.name !== ")") return null;
  if (!runsOnce(lists[0], source) || isAssigned(keys, source)) return null;
  const given = argumentsIn(lists[0], source);
  if (given.some(({ first }) => first.name === "*" || first.name === "**")) return null;

  const leading = given[0]?.keyword === null && effect.firstArgument ? given[0] : null;
  // A name that comes first may be a microphone, and then the colour is the next or has a keyword.
  if (leading && (leading.isLiteral || effect.firstArgument === "text")) {
    leading.keyword = effect.firstArgument;
  } else if (leading && key === "color" && !given.some(({ keyword }) => keyword === key)) {
    return null;
  }

  // Given both, an effect takes the palette. So one gets the new value, and the other goes.
  const [old, ...others] = given.filter(({ keyword }) => keys.includes(keyword));
  const written = `${key}=${asPython(value)}`;
  if (!old && given.length) return { from: given.at(-1).to, insert: `, ${written}` };
  if (!old) return { from: lists[0].from + 1, insert: written };
  if (![old, ...others].every(({ isLiteral }) => isLiteral)) return null;
  const [from, insert] =
    old.keyword === key ? [old.valueFrom, asPython(value)] : [old.from, written];
  return [{ from, to: old.to, insert }, ...others.map((other) => removal(other, given))];
}
