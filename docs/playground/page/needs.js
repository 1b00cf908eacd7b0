// What a sketch needs that neither the zip nor the board has.

/** In the firmware of every board that is offered. */
const BUILT_IN = `analogio array binascii board builtins busio collections digitalio errno gc io
  json keypad math microcontroller micropython neopixel_write os pwmio rainbowio random re rotaryio
  rtc storage struct supervisor sys time touchio ulab usb_cdc`.split(/\s+/);
const WIFI = ["wifi", "socketpool", "mdns", "ssl"];
const NETWORKED = ["DDPStrip", "Remote", "Stream"];
const FOR_COMPUTERS = ["ComputerMicrophone", "SoundFile", "SACNStrip"];

/** Sentences for the reader. `lib` has the zip's files by their paths. `board` may be undefined. */
export function unmetNeeds({ imports, names }, lib, board) {
  const held = Object.keys(lib).map((path) => path.split(/[/.]/)[1]);
  const modules = [...new Set(imports.map(({ module }) => module))];
  const needs = modules
    .filter((module) => ![...held, ...BUILT_IN, ...WIFI].includes(module))
    .map(
      (module) =>
        `The zip does not hold ${module}. Unless your board has it built in, copy it into lib ` +
        "too. Adafruit's libraries are at circuitpython.org/libraries.",
    );
  for (const name of FOR_COMPUTERS.filter((name) => names.has(name))) {
    needs.push(`${name} works on a computer, such as a Raspberry Pi 4, and not on a board.`);
  }
  if (names.has("Clip")) needs.push("A Clip needs its .fseq file on the drive, beside code.py.");
  const networked = NETWORKED.find((name) => names.has(name));
  if (board && !board.hasWifi && (networked || WIFI.some((name) => modules.includes(name)))) {
    needs.push("The sketch needs a network, and this board has no Wi-Fi.");
  } else if (networked && !modules.includes("socketpool")) {
    needs.push(`On a board, ${networked} must be given a socketpool.SocketPool(wifi.radio).`);
  }
  return needs;
}
