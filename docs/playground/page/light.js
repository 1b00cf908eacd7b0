// How the bytes on the wire look. effects_lib/host/display/eye.py has the same figures, and why.
const COLOR_EMITTERS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0.9, 0.75],
];
const WWA_EMITTERS = [
  [0.95, 0.97, 1],
  [0.6, 0.19, 0],
  [1, 0.46, 0.16],
];
const DITHER_FRAMES = 4; // an eye averages dithering over about this many

/** What one strip shows. */
export class Light {
  #levels = new Float32Array(0);
  #emitters = []; // for each of an LED's bytes
  #unread = []; // they are read only when drawn, since a sketch may send far more

  take(frame) {
    this.#unread = frame.dithers ? [...this.#unread.slice(1 - DITHER_FRAMES), frame] : [frame];
  }

  #read({ hex, order, isWWA, dithers, white }) {
    const emitters = [...(isWWA ? WWA_EMITTERS : COLOR_EMITTERS)];
    if (white) emitters[3] = white.map((level) => (level / 255) ** 2.2);
    this.#emitters = [...order.slice(0, 4)].map((letter) => emitters["RGBW".indexOf(letter)]);
    const isNew = this.#levels.length !== hex.length / 2;
    if (isNew) this.#levels = new Float32Array(hex.length / 2);
    const share = dithers && !isNew ? 1 / DITHER_FRAMES : 1;
    this.#levels.forEach((level, at) => {
      this.#levels[at] += share * (parseInt(hex.slice(2 * at, 2 * at + 2), 16) - level);
    });
  }

  /** Red, green and blue for the screen, from 0 to 255. */
  colorOf(led) {
    while (this.#unread.length) this.#read(this.#unread.shift());
    const linear = [0, 0, 0];
    this.#emitters.forEach((emitter, byte) => {
      const level = (this.#levels[led * this.#emitters.length + byte] ?? 0) / 255;
      for (const channel of [0, 1, 2]) linear[channel] += level * emitter[channel];
    });
    const peak = Math.max(...linear, 1e-9);
    const brightness = 255 * Math.min(peak, 1) ** (1 / 4);
    return linear.map((part) => (part / peak) ** (1 / 2.2) * brightness);
  }
}
