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

/** Some pages in their order. */
export interface PageSet {
  readonly pages: Int32Array;
  /** A set with many of a part's pages has this. For each page of the part, it gives its index in `pages`, or -1. */
  readonly indexes?: Int32Array;
}

/** Those of `values` that are in a set, or those that are not. */
export function filterBy(
  values: Int32Array,
  { pages, indexes }: PageSet,
  keepsShared: boolean,
): Int32Array {
  const kept = new Int32Array(values.length);
  let size = 0;
  for (let i = 0, at = 0; i < values.length; i++) {
    const page = kept[size] = values[i];
    const isShared = indexes === undefined
      ? (at = seek(pages, page, at)) < pages.length && pages[at] === page
      : indexes[page] >= 0;
    size += Number(isShared === keepsShared);
  }
  return kept.subarray(0, size);
}

export function intersect(sets: PageSet[]): Int32Array {
  const [{ pages }, ...larger] = sets.sort((a, b) => a.pages.length - b.pages.length);
  return larger.reduce((shared, set) => filterBy(shared, set, true), pages);
}

/** All pages are below `limit`. */
export function unite(sets: PageSet[], limit: number): PageSet {
  if (sets.length === 1) return sets[0];
  const bits = new Int32Array((limit + 31) >> 5);
  let most = 0;
  for (const { pages } of sets) {
    for (let i = 0; i < pages.length; i++) bits[pages[i] >> 5] |= 1 << pages[i];
    most += pages.length;
  }
  const united = new Int32Array(Math.min(limit, most));
  let size = 0;
  for (let i = 0; i < bits.length; i++) {
    for (let word = bits[i]; word !== 0; word &= word - 1) {
      united[size++] = 32 * i + 31 - Math.clz32(word & -word);
    }
  }
  return { pages: united.subarray(0, size) };
}
