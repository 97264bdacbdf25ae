import { inWords, WORD } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { LinkValue, MetadataValue, Progress, Value } from "../abi/_records.ts";
import type { Region, RuleOutput } from "./_rule_output.ts";
import { decodeUtf8 } from "./_strings.ts";

/** The attributes that came as details, by name. */
export type Details = Partial<Record<string, string>>;

/**
 * Short strings are decoded together, up to this many bytes, because a call to `TextDecoder` costs as much
 * as five links. A link that the user keeps can keep its group in memory, but not its page.
 */
const GROUP_SIZE = 1024;
const VALUE = /* @__PURE__ */ inWords(Value);

interface ScannedValues {
  readonly records: Region<Int32Array>;
  readonly strings: Region<Uint8Array>;
  readonly hasLoneSurrogates: boolean;
}

/** Reads a list of values. It gives each kind by its name, so the type checker finds one that is missed. */
export class ValueReader<Kind extends string> {
  /** The current value. `name` is the index of its element or attribute among the known names. */
  kind!: Kind;
  name = 0;
  text = "";
  readonly #buffer: number;
  readonly #field: number;
  readonly #kinds: Kind[];
  /** It is dropped after the last value, so that a kept extractor does not keep the kernel's memory. */
  #scan: ScannedValues | undefined;
  #at = 0;
  /** The last group, its range among the strings, and whether each of its bytes is one character. */
  #group = "";
  #groupStart = 0;
  #groupEnd = 0;
  #isAscii = true;

  static ofLinks(): ValueReader<keyof typeof LinkValue> {
    return new ValueReader(At.LINK_VALUES, Progress.LINKS, LinkValue);
  }

  static ofMetadata(): ValueReader<keyof typeof MetadataValue> {
    return new ValueReader(At.METADATA_VALUES, Progress.METADATA, MetadataValue);
  }

  private constructor(buffer: number, field: number, kinds: Record<Kind, number>) {
    this.#buffer = buffer;
    this.#field = field;
    this.#kinds = Object.keys(kinds) as Kind[];
  }

  load(output: RuleOutput): void {
    const records = output.words(this.#buffer);
    const hasLoneSurrogates = output.kernel.get(At.HAS_LONE_SURROGATES) !== 0;
    this.#scan = records.start === records.end
      ? undefined
      : { records, strings: output.bytes(At.VALUE_TEXT), hasLoneSurrogates };
    this.#at = records.start;
    this.#groupEnd = -1;
  }

  /** Moves to the next value that had been found by the current progress. Gives `false` if there is none. */
  next(output: RuleOutput): boolean {
    const at = this.#at;
    const scan = this.#scan;
    if (scan === undefined || WORD * (at - scan.records.start) >= output.progress(this.#field)) {
      return false;
    }
    const words = scan.records.view;
    const start = words[at + VALUE.START];
    const end = words[at + VALUE.END];
    if (end > this.#groupEnd) this.#decodeGroup(scan, start);
    this.kind = this.#kinds[words[at + VALUE.KIND] - 1];
    this.name = words[at + VALUE.NAME];
    this.text = this.#isAscii
      ? this.#group.slice(start - this.#groupStart, end - this.#groupStart)
      : decodeValue(scan, start, end);
    if ((this.#at = at + VALUE.SIZE) === scan.records.end) this.#scan = undefined;
    return true;
  }

  #decodeGroup(scan: ScannedValues, start: number): void {
    const { view, end } = scan.records;
    let next = this.#at + VALUE.SIZE;
    while (next < end && view[next + VALUE.END] <= start + GROUP_SIZE) next += VALUE.SIZE;
    this.#groupStart = start;
    this.#groupEnd = view[next - VALUE.SIZE + VALUE.END];
    this.#group = decodeValue(scan, start, this.#groupEnd);
    this.#isAscii = this.#group.length === this.#groupEnd - start;
  }
}

function decodeValue(
  { strings, hasLoneSurrogates }: ScannedValues,
  start: number,
  end: number,
): string {
  return decodeUtf8(
    strings.view.subarray(strings.start + start, strings.start + end),
    hasLoneSurrogates,
  );
}

/** For the `default` of a `switch` over the kinds of value. */
export function unknownKind(kind: never): Error {
  return new Error(`Cannot read a value of the kind ${kind}: the kernel and its host disagree`);
}
