/**
 * Computes the numbers that a kernel and its host share. The generator puts each number into the kernel's
 * code, and the host reads it from the same object.
 */

export const WORD = 4;
export const FLOAT = 8;
export const KIB = 1024;
/** Every address must be a positive 32-bit integer. This is 2 GiB less 64 KiB. */
export const MAX_MEMORY_SIZE = 0x7fff0000;

type Numbers<Names> = { readonly [Name in keyof Names]: number };

/** The offset of each field of a record, and the record's `SIZE`. */
export type Layout<Fields> = Numbers<Fields> & { readonly SIZE: number };

/** Puts fields one after another. Each field has its size in bytes, or the layout that it holds. */
export function layOut<Fields extends Record<string, number | { SIZE: number }>>(
  fields: Fields,
): Layout<Fields> {
  let end = 0;
  const offsets = numberEach(fields, (field) => {
    const size = typeof field === "number" ? field : field.SIZE;
    // A vector that crosses a cache line is slow, so a large field starts at a line.
    const alignment = size >= 64 ? 64 : WORD;
    const start = Math.ceil(end / alignment) * alignment;
    end = start + size;
    return start;
  });
  return { ...offsets, SIZE: end };
}

/** A layout with its offsets in words, for a reader that indexes an `Int32Array`. */
export function inWords<Fields extends Record<string, number>>(layout: Fields): Numbers<Fields> {
  return numberEach(layout, (offset) => offset / WORD);
}

/** Gives each name one bit of a word. */
export function bitFlags<Names extends Record<string, unknown>>(names: Names): Numbers<Names> {
  return numberEach(names, (_, index) => {
    if (index === 31) throw new RangeError("A word holds only 31 flags");
    return 1 << index;
  });
}

/** Gives each name a number from 1 on. */
export function enumerate<Names extends Record<string, unknown>>(names: Names): Numbers<Names> {
  return numberEach(names, (_, index) => index + 1);
}

function numberEach<Names extends Record<string, unknown>>(
  names: Names,
  numberOf: (value: Names[keyof Names], index: number) => number,
): Numbers<Names> {
  const values = Object.values(names) as Names[keyof Names][];
  const entries = Object.keys(names).map((name, index) => [name, numberOf(values[index], index)]);
  return Object.fromEntries(entries);
}
