/** Sets of pages or positions, as sorted arrays. */

/** The first index from `from` on whose value is at least `wanted`. It takes longer steps the further that is. */
export function seek(values: Int32Array, wanted: number, from: number): number {
  let step = 1;
  for (; from + step <= values.length && values[from + step - 1] < wanted; step *= 2) from += step;
  for (step >>= 1; step > 0; step >>= 1) {
    if (from + step <= values.length && values[from + step - 1] < wanted) from += step;
  }
  return from;
}

/** Those of `values` that are in `others`, or those that are not. */
export function filterBy(values: Int32Array, others: Int32Array, keepsShared: boolean): Int32Array {
  const kept = new Int32Array(values.length);
  let size = 0;
  for (let i = 0, at = 0; i < values.length; i++) {
    at = seek(others, values[i], at);
    const isShared = at < others.length && others[at] === values[i];
    if (isShared) at++;
    if (isShared === keepsShared) kept[size++] = values[i];
  }
  return kept.subarray(0, size);
}

export function intersect(sets: Int32Array[]): Int32Array {
  return sets.sort((a, b) => a.length - b.length).reduce((a, b) => filterBy(a, b, true));
}

/** All values are below `limit`. */
export function unite(sets: Int32Array[], limit: number): Int32Array {
  if (sets.length === 1) return sets[0];
  const bits = new Int32Array((limit + 31) >> 5);
  for (const set of sets) for (let i = 0; i < set.length; i++) bits[set[i] >> 5] |= 1 << set[i];
  const united = new Int32Array(Math.min(limit, sets.reduce((sum, { length }) => sum + length, 0)));
  let size = 0;
  for (let i = 0; i < bits.length; i++) {
    for (let word = bits[i]; word !== 0; word &= word - 1) {
      united[size++] = 32 * i + 31 - Math.clz32(word & -word);
    }
  }
  return united.subarray(0, size);
}
