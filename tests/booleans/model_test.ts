/** Every kind of list, and views of it nested at random, against a plain array. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { BitVector, Xoshiro256Plus } from "../../mod.ts";
import { LIST_KINDS, positionsOf, randomBits, withJunk } from "../support/lists.ts";

const keep = (model, test) => {
  const before = model.length;
  return model.splice(0, before, ...model.filter(test)), model.length < before;
};
const overwrite = (model, at, values) => void model.splice(at, values.length, ...values);
const prefixLength = (a, b) => {
  let length = 0;
  while (length < Math.min(a.length, b.length) && a[length] === b[length]) length++;
  return length;
};
const digits = (values) => values.map(Number).join("");
const compare = (a, b) => Number(digits(a) > digits(b)) - Number(digits(a) < digits(b));
const toBigInt = (values) => BigInt(`0b0${digits(values.toReversed())}`);
const combine = (method, operator) => (list, model, { other, values }) => {
  list[method](other);
  overwrite(model, 0, model.slice(0, values.length).map((value, i) => operator(value, values[i])));
};

/** Each acts on the list and on its model, and may give two results that must be equal. */
const LIST_STEPS = [
  (list, model, { at, value }) =>
    at < model.length && [list.set(at, value), model.splice(at, 1, value)[0]],
  (list, model, { at }) => [list.at(at - 5), model.at(at - 5)],
  (list, model, { at }) => at < model.length && [list.peek(at), model.at(-1 - at)],
  (list, model, { value }) => void (list.push(value), model.push(value)),
  (list, model, { values }) => void (list.push(...values), model.push(...values)),
  (list, model) => model.length > 0 && [list.pop(), model.pop()],
  (list, model, { at, value }) => void (list.insert(at, value), model.splice(at, 0, value)),
  (list, model, { at }) => at < model.length && [list.removeAt(at), model.splice(at, 1)[0]],
  (
    list,
    model,
    { value },
  ) => [list.remove(value), model.includes(value) && !!model.splice(model.indexOf(value), 1)],
  (
    list,
    model,
    { other, values },
  ) => [list.addAll(other), (model.push(...values), values.length > 0)],
  (list, model, { at, other, values }) =>
    void (list.addElements(at, other), model.splice(at, 0, ...values)),
  (list, model, { at, other, values }) =>
    at + values.length <= model.length &&
    (list.setElements(at, other), overwrite(model, at, values)),
  (list, model, { from, to }) => [list.getElements(from, to), model.slice(from, to)],
  (list, model, { from, to }) =>
    void (list.removeElements(from, to), model.splice(from, to - from)),
  (
    list,
    model,
    { value },
  ) => [[list.indexOf(value), list.lastIndexOf(value)], [
    model.indexOf(value),
    model.lastIndexOf(value),
  ]],
  (
    list,
    model,
    { other, values },
  ) => [list.containsAll(other), values.every((value) => model.includes(value))],
  (list, model, { value }) => [list.removeAll([value]), keep(model, (item) => item !== value)],
  (
    list,
    model,
    { other, values },
  ) => [list.retainAll(other), keep(model, (item) => values.includes(item))],
  (
    list,
    model,
  ) => [
    list.removeIf((item, i) => item && i % 3 === 0),
    keep(model, (item, i) => !item || i % 3 !== 0),
  ],
  (
    list,
    model,
  ) => (list.replaceAll((item, i) => item !== (i % 2 === 0)),
    overwrite(model, 0, model.map((item, i) => item !== (i % 2 === 0)))),
  (list, model, { at }) =>
    void [list, model].map((each) => each.sort((a, b) => (at % 3 - 1) * (a - b))),
  (list, model) => void (list.reverse(), model.reverse()),
  (list, model, { value, from, to }) =>
    void (list.fill(value, from, to), model.fill(value, from, to)),
  (list, model, { at }) => {
    list.length = 2 * at;
    model.splice(0, Infinity, ...Array.from({ length: 2 * at }, (_, i) => model[i] ?? false));
  },
  (
    list,
    model,
    { other, values },
  ) => [[list.compareTo(other), list.equals(other)], [
    compare(model, values),
    compare(model, values) === 0,
  ]],
];

const VECTOR_STEPS = [
  combine("and", (a, b) => a && b),
  combine("or", (a, b) => a || b),
  combine("xor", (a, b) => a !== b),
  combine("andNot", (a, b) => a && !b),
  (list, model, { at }) => at < model.length && (list.flip(at), overwrite(model, at, [!model[at]])),
  (
    list,
    model,
    { from, to },
  ) => (list.flipRange(from, to), overwrite(model, from, model.slice(from, to).map((bit) => !bit))),
  (list, model, { from, to }) => [list.count(from, to), positionsOf(model.slice(from, to)).length],
  (
    list,
    model,
    { at },
  ) => [[list.nextOne(at), list.nextZero(at)], [model.indexOf(true, at), model.indexOf(false, at)]],
  (
    list,
    model,
    { at },
  ) => [
    [list.previousOne(at), list.previousZero(at)],
    [true, false].map((bit) => model.slice(0, at).lastIndexOf(bit)),
  ],
  (list, model) => [[...list.ones()], positionsOf(model)],
  (list, model) => {
    const seen = [];
    list.forEachOne((position) => seen.push(position));
    return [seen, positionsOf(model)];
  },
  (
    list,
    model,
    { from, to },
  ) => [list.getLong(from, to = Math.min(to, from + 64)), toBigInt(model.slice(from, to))],
  (
    list,
    model,
    { from, to },
  ) => [list.getBits(from, to = Math.min(to, from + 53)), Number(toBigInt(model.slice(from, to)))],
  (list, model, { values }) => {
    const bits = values.slice(0, 64);
    list.append(bits.length > 53 ? toBigInt(bits) : Number(toBigInt(bits)), bits.length);
    model.push(...bits);
  },
  (
    list,
    model,
    { other, values },
  ) => [list.longestCommonPrefixLength(other), prefixLength(model, values)],
  (list, model, { other, values }) =>
    void (list.replace(other), model.splice(0, Infinity, ...values)),
  (list, model, { from, to }) => [list.copy(from, to).toString(), digits(model.slice(from, to))],
  (
    list,
    model,
  ) => [[list.hashCode(), list.toBytes()], [
    BitVector.from(model).hashCode(),
    BitVector.from(model).toBytes(),
  ]],
];

function checkAgainstModel(make, length, depth, seed, steps) {
  const random = new Xoshiro256Plus(seed);
  const rangeIn = (size) =>
    [random.nextInt(size + 1), random.nextInt(size + 1)].sort((a, b) => a - b);
  const start = randomBits(random, length, [0.5, 0.5, 0.03, 0.97][random.nextInt(4)]);
  const views = [{ list: make(start), before: [], after: [] }];
  let model = [...start];
  while (views.length <= depth) {
    const [from, to] = [
      random.nextInt(1 + (model.length >> 2)),
      model.length - random.nextInt(1 + (model.length >> 2)),
    ];
    const list = views.at(-1).list.subList(from, to);
    for (const view of views) {
      view.before.push(...model.slice(0, from)), view.after.unshift(...model.slice(to));
    }
    views.push({ list, before: [], after: [] });
    model = model.slice(from, to);
  }
  const root = views[0].list;
  const { list } = views.at(-1);
  const choices = root instanceof BitVector ? [...LIST_STEPS, ...VECTOR_STEPS] : LIST_STEPS;
  for (const step of steps) {
    const [from, to] = rangeIn(model.length);
    const others = [
      () => list,
      () => root.subList(...rangeIn(root.length)),
      () => withJunk(randomBits(random, random.nextInt(length + 70))),
      () => BitVector.from(model.slice(0, to)),
    ];
    const canPassItself = root instanceof BitVector || random.nextBoolean();
    const other = others[canPassItself && model.length < 2000 ? random.nextInt(4) : 2]();
    const args = {
      at: random.nextInt(model.length + 1),
      value: random.nextBoolean(),
      from,
      to,
      other,
      values: [...other],
    };
    const results = choices[step % choices.length](list, model, args);
    if (Array.isArray(results)) {
      assertEquals(results[0], results[1], `step ${step % choices.length}`);
    }
    for (const { list, before, after } of views) {
      assertEquals(list.toArray(), [...before, ...model, ...after]);
    }
  }
}

describe("a list and its nested views act as a plain array", () => {
  const nearWordEdge = fc.tuple(fc.nat(6), fc.integer({ min: -1, max: 1 })).map(([words, off]) =>
    Math.max(0, 32 * words + off)
  );
  const length = fc.oneof(nearWordEdge, fc.nat(200), fc.integer({ min: 1000, max: 1800 }));
  const steps = fc.array(fc.noBias(fc.nat(9999)), { maxLength: 25, size: "max" });
  for (const [kind, make] of Object.entries(LIST_KINDS)) {
    it(kind, () => {
      const property = fc.property(
        length,
        fc.nat(3),
        fc.nat(),
        steps,
        (...args) => checkAgainstModel(make, ...args),
      );
      fc.assert(property, { seed: 1, numRuns: kind.includes("BitVector") ? 300 : 80 });
    });
  }
});
