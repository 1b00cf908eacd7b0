// Runs one sketch, in turns that keep to real time.
import { startMicroPython } from "./micropython.js";
import { Outbox } from "./outbox.js";
import { withPauses } from "./pauses.js";

const PLAYER = "effects_lib/player.py"; // whose `run` must pause too
const HEARTBEAT_MS = 500;
const LONGEST_TIMER_MS = 60000;

/** Gives the function that plays a turn, or null if the sketch does not compile. */
async function load({ wasm, library, files, source, startSeconds }, outbox) {
  library[PLAYER] = withPauses(library[PLAYER], { isModule: true }).source;
  const python = await startMicroPython({
    wasm,
    library,
    onPrint: (bytes) => outbox.print(bytes),
    onMessage: (bytes) => outbox.addWritten(bytes),
  });
  for (const [name, bytes] of Object.entries(files)) python.FS.writeFile(`/${name}`, bytes);
  const session = python.pyimport("pretend_board.session");
  if (!session.prepare(source, String(startSeconds))) return null;
  // `await` may stand at the top of a file only while runPythonAsync is at work.
  python.FS.writeFile("/tmp/rewritten", JSON.stringify(withPauses(source)));
  python.runPythonAsync(
    "__import__('pretend_board.session').session.make_pausable(open('/tmp/rewritten').read())",
  );
  return session.turn;
}

function play(turn, port, report) {
  let changes = [];
  let began = performance.now();
  let hiddenAt = null;
  let dueMs = 0;
  let timer = null;

  function step() {
    clearTimeout(timer);
    if (dueMs === null || hiddenAt !== null) return;
    const nowMs = performance.now() - began;
    if (nowMs >= dueMs) {
      try {
        dueMs = turn(nowMs, changes.length ? JSON.stringify(changes) : "");
      } catch (error) {
        dueMs = null;
        report(error);
      }
      changes = [];
    }
    timer = setTimeout(step, Math.min(dueMs - (performance.now() - began), LONGEST_TIMER_MS) + 1);
  }

  port.onmessage = ({ data: change }) => {
    if (change[0] !== "hidden") return changes.push(change);
    if (hiddenAt !== null) began += performance.now() - hiddenAt;
    hiddenAt = change[1] ? performance.now() : null;
    step();
  };
  const beat = () => port.postMessage([{ kind: "heartbeat" }]);
  setInterval(beat, HEARTBEAT_MS);
  beat();
  step();
}

/** As fast as it can and with no frame left out, so that every run is the same. */
function record(turn, outbox, lengthMs) {
  for (let ms = 0; ms !== null && ms < lengthMs; outbox.send()) ms = turn(ms, "");
  outbox.add({ kind: "ended" });
}

onmessage = async ({ data: job, ports: [port] }) => {
  const outbox = new Outbox(port);
  const report = (error) =>
    outbox.add({ kind: "error", message: `Python stopped: ${error.message}` });
  try {
    const turn = await load(job, outbox);
    if (turn && job.recordMs) record(turn, outbox, job.recordMs);
    else if (turn) play(turn, port, report);
  } catch (error) {
    report(error);
  }
};
