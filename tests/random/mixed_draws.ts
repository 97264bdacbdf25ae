/** A long run of every released draw. `released_draws.json` holds what commit 8a48b7c gives for it. */
export function mixedDraws(Generator) {
  let random = new Generator(-77);
  let hash = 0;
  let dice = 1;
  const roll = (bound) => (dice = dice * 48271 % 2147483647) % bound;
  const bound = () => 1 + roll(2 ** roll(31)) * (roll(9) === 0 ? 1_000_003 : 1);
  const draws = [
    ...["Long", "Int", "Double", "DoubleFast", "Float", "Boolean", "Gaussian"].map((kind) => () =>
      random[`next${kind}`]()
    ),
    () => random.nextInt(bound()),
    () => random.nextInt(2 ** roll(53)),
    () => random.nextLong(BigInt(bound()) << BigInt(roll(12))),
  ];
  const rare = [
    () => random.nextBytes(new Uint8Array(roll(30))),
    () => random.fillDoubles(new Float64Array(roll(3000))).at(-1),
    () => random.fillInts(new Uint32Array(roll(3000)), 1 + roll(2 ** roll(32))),
    () => random.shuffle([...Array(roll(50)).keys()]),
    () => random.sample(Array(roll(500)).keys(), 3),
    () => void (random = Generator.fromJSON(JSON.stringify(random.copy()))),
    () => void (random = random.jump?.().longJump().split() ?? random),
    () => random.setSeed(roll(2) ? (roll(1e9) - 5e8) * 2 ** roll(34) : random.nextLong()),
  ];
  for (let step = 0; step < 60_000; step++) {
    const from = roll(300) === 0 ? rare : draws;
    const text = String(from[roll(from.length)]());
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash, 31) + text.charCodeAt(i) | 0;
  }
  return { hash, end: random.toJSON() };
}
