/** The five generators in BigInt, straight from their definitions. */

const wrap = (value) => BigInt.asUintN(64, value);
const rotate = (value, by) => wrap(wrap(value) << by | wrap(value) >> (64n - by));
export const GAMMA = 0x9e3779b97f4a7c15n;

const xoshiro = (scramble) => (s) => {
  const output = wrap(scramble(s));
  const shifted = wrap(s[1] << 17n);
  s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= shifted, s[3] = rotate(s[3], 45n);
  return output;
};

const STEPS = {
  Xoshiro256Plus: xoshiro((s) => s[0] + s[3]),
  Xoshiro256PlusPlus: xoshiro((s) => rotate(s[0] + s[3], 23n) + s[0]),
  Xoshiro256StarStar: xoshiro((s) => rotate(s[1] * 5n, 7n) * 9n),
  Xoroshiro128Plus(s) {
    const output = wrap(s[0] + s[1]);
    const mixed = s[0] ^ s[1];
    s[0] = rotate(s[0], 24n) ^ mixed ^ wrap(mixed << 16n), s[1] = rotate(mixed, 37n);
    return output;
  },
  SplitMix64(s) {
    let z = s[0] = wrap(s[0] + GAMMA);
    z = wrap((z ^ z >> 30n) * 0xbf58476d1ce4e5b9n);
    z = wrap((z ^ z >> 27n) * 0x94d049bb133111ebn);
    return z ^ z >> 31n;
  },
};

export class Model {
  rejections = 0;
  constructor(name, state) {
    this.name = name;
    this.state = [...state];
  }
  output() {
    return STEPS[this.name](this.state);
  }
  narrowOutput() {
    const output = this.output();
    if (this.name !== "SplitMix64") return output;
    const z = wrap((this.state[0] ^ this.state[0] >> 33n) * 0x62a9d9ed799705f5n);
    return wrap((z ^ z >> 28n) * 0xcb24d0a5c88c35b3n);
  }
  nextLong(bound) {
    if (bound === undefined) return BigInt.asIntN(64, this.output());
    if ((bound & (bound - 1n)) === 0n) {
      if (/\dPlus$/.test(this.name)) return this.output() >> BigInt(65 - bound.toString(2).length);
      if (this.name === "SplitMix64") return this.output() % bound;
    }
    for (;; this.rejections++) {
      const u = this.output() >> 1n;
      if (u - u % bound + bound - 1n < 2n ** 63n) return u % bound;
    }
  }
  nextInt(bound) {
    if (bound !== undefined) return Number(this.nextLong(BigInt(bound)));
    return Number(
      BigInt.asIntN(32, this.narrowOutput() >> (/PlusPlus|Star/.test(this.name) ? 0n : 32n)),
    );
  }
  nextDouble = () => Number(this.output() >> 11n) / 2 ** 53;
  nextDoubleFast = () => Number(this.output() >> 12n) / 2 ** 52;
  nextFloat = () => Number(this.narrowOutput() >> 40n) / 2 ** 24;
  nextBoolean = () => this.narrowOutput() >> 63n === 1n;
}

/** Multiplies by the inverse of an odd number, modulo 2^64. */
function divide(value, factor) {
  let inverse = factor;
  for (let round = 0; round < 5; round++) inverse = wrap(inverse * (2n - factor * inverse));
  return wrap(value * inverse);
}

const unshift = (value, by) => value ^ value >> by ^ value >> 2n * by;

/** A state whose next output is `output`. */
export function stateBefore(name, output) {
  switch (name) {
    case "Xoshiro256Plus":
      return [output, 1n, 2n, 0n];
    case "Xoshiro256PlusPlus":
      return [0n, 1n, 2n, rotate(output, 41n)];
    case "Xoshiro256StarStar":
      return [3n, divide(rotate(divide(output, 9n), 57n), 5n), 2n, 1n];
    case "Xoroshiro128Plus":
      return [wrap(output - 99n), 99n];
    default: {
      const z = divide(
        unshift(divide(unshift(output, 31n), 0x94d049bb133111ebn), 27n),
        0xbf58476d1ce4e5b9n,
      );
      return [wrap(unshift(z, 30n) - GAMMA)];
    }
  }
}
