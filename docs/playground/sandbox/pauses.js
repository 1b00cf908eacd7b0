// Rewrites a sketch so that it can pause. This MicroPython collects garbage, and the worker hears
// of buttons, only while no Python is running, but a sketch is a loop that never ends.
//
// The top of the sketch becomes a coroutine, and so does each function that may wait. They pause
// in the test of each `while`, and after calls. pretend_board/pauses.py is the other half.
import { parser } from "@lezer/python";

import { stuckCounter } from "./counters.js";

const WAITING_NAMES = ["sleep", "run", "show"];
// Python allows no `await` in these, or gives it another meaning.
const CLOSED = /^(Lambda|.*Comprehension)Expression$|^(FormatString|ParamList|Decorator)$/;

function children(node) {
  const found = [];
  for (let child = node.firstChild; child; child = child.nextSibling) found.push(child);
  return found;
}

/** The top of the file, and each function and class in it, with its own calls and loops. */
function scopesOf(source) {
  const text = (node) => (node ? source.slice(node.from, node.to) : "");
  const scopes = [];

  function visit(node, scope) {
    if (CLOSED.test(node.name) || (node.name === "ArgList" && node.getChild("for"))) return;
    if (/^(Script|FunctionDefinition|ClassDefinition)$/.test(node.name)) {
      scope = { node, name: text(node.getChild("VariableName")), calls: [], loops: [] };
      scopes.push(scope);
    }
    if (node.name === "yield") scope.yields = true;
    if (node.name === "WhileStatement") scope.loops.push(node);
    if (node.name === "CallExpression") {
      const callee = node.firstChild;
      const name = text(callee.name === "MemberExpression" ? callee.lastChild : callee);
      scope.calls.push({ node, name });
    }
    for (const child of children(node)) visit(child, scope);
  }

  visit(parser.parse(source).topNode, null);
  return scopes;
}

/** Those that loop, or that call a name that may wait. Their names join `names`. */
function waitingFunctions(scopes, names) {
  const functions = scopes.filter((s) => s.node.name === "FunctionDefinition" && !s.yields);
  const mayWait = (scope) => scope.loops.length || scope.calls.some((call) => names.has(call.name));
  let known;
  do {
    known = names.size;
    for (const scope of functions.filter(mayWait)) names.add(scope.name);
  } while (names.size > known);
  return functions.filter(mayWait);
}

function* insertionsFor(scope, names, source) {
  const { node } = scope;
  if (node.name === "FunctionDefinition" && !node.getChild("async")) {
    const indent = source.slice(source.lastIndexOf("\n", node.from) + 1, node.from);
    yield [node.from, `@_pausable\n${indent}async `];
  }
  for (const loop of scope.loops) {
    yield [loop.firstChild.to, " (not _pause_is_due() or await _finish(True)) and ("];
    yield [loop.getChild("Body").from, ")"];
  }
  for (const { node: call, name } of scope.calls) {
    if (names.has(name) || call.parent.name === "ExpressionStatement") {
      yield [call.from, "(await _finish(_begin("];
      yield [call.lastChild.from, ")"];
      yield [call.to, "))"];
    }
  }
}

/** Each loop's test goes through pretend_board/loops.py, whether or not the loop can pause. */
function watchFor(loop, source) {
  const line = source.slice(0, loop.from).split("\n").length;
  return [
    [loop.firstChild.to, ` _goes_round(${line}, "${stuckCounter(loop, source)}", (`],
    [loop.getChild("Body").from, "))"],
  ];
}

/** A module that is to be imported cannot pause at its top. */
export function withPauses(source, { isModule = false } = {}) {
  const scopes = scopesOf(source);
  const names = new Set(WAITING_NAMES);
  const pausing = [...(isModule ? [] : [scopes[0]]), ...waitingFunctions(scopes, names)];
  const loops = isModule ? [] : scopes.flatMap((scope) => scope.loops);
  const insertions = [
    ...loops.flatMap((loop) => watchFor(loop, source)),
    ...pausing.flatMap((scope) => [...insertionsFor(scope, names, source)]),
  ];
  const addedLines = [];
  let rewritten = "";
  let copied = 0;
  for (const [at, text] of insertions.sort((a, b) => a[0] - b[0])) {
    rewritten += source.slice(copied, at);
    if (text.includes("\n")) addedLines.push(rewritten.split("\n").length);
    rewritten += text;
    copied = at;
  }
  return { source: rewritten + source.slice(copied), addedLines };
}
