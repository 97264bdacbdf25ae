import { explain } from "../read/_index_file.ts";
import type { Caches, Part } from "../read/_part.ts";

/** This many parts are searched at once. It bounds the memory. */
const PARTS_AT_ONCE = 4;

/** The parts of all files of an index. */
export class Collection {
  readonly parts: readonly Part[];
  readonly caches: Caches;
  /** The number of each part's first page, and then of all pages. */
  readonly firstPages = [0];
  /** The average words of each field. It is 0 where no page tells. */
  readonly averageLengths: number[];

  constructor(parts: readonly Part[], caches: Caches) {
    this.parts = parts;
    this.caches = caches;
    for (const { info } of parts) this.firstPages.push(this.length + info.pages);
    this.averageLengths = (["titleWords", "keywordWords", "textWords"] as const).map(
      (name, field) => {
        const infos = parts.filter(({ file }) => file.format.lengthSizes[field] > 0).map((
          { info },
        ) => info);
        const sumOf = (key: typeof name | "pages"): number =>
          infos.reduce((sum, info) => sum + info[key], 0);
        return sumOf(name) / sumOf("pages") || 0;
      },
    );
  }

  get length(): number {
    return this.firstPages.at(-1)!;
  }

  async eachPart<T>(work: (part: Part, index: number) => Promise<T>): Promise<T[]> {
    const { parts } = this;
    if (parts.length === 1) return [await explained(work(parts[0], 0), parts[0])];
    const results: T[] = [];
    for (let at = 0; at < parts.length; at += PARTS_AT_ONCE) {
      const some = parts.slice(at, at + PARTS_AT_ONCE).map((part, i) =>
        explained(work(part, at + i), part)
      );
      results.push(...await Promise.all(some));
    }
    return results;
  }
}

function explained<T>(work: Promise<T>, part: Part): Promise<T> {
  return work.catch((error) => Promise.reject(explain(error, part.file.name)));
}
