/** Tells whether an `--out` folder has an output that is up to date, and what to call a new one. */

import { closeSync, openSync } from "node:fs";
import { listFields } from "../../crawl/fields.ts";
import type { OpenInput } from "../../crawl/mod.ts";
import { hash, type Marks } from "../../internal/file_names.ts";
import { quote } from "../../internal/printable.ts";
import { readError } from "../../internal/read_errors.ts";
import type { Selection } from "../../internal/selection.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import { marksOf, stateOf } from "./_file_state.ts";
import type { FolderInput } from "./_out_folder.ts";
import { baseOf, hasSecrets, idOf, stampOf } from "./_out_names.ts";
import type { Findings } from "./_report.ts";

const FOLDER_VERSION = 2;
/** Version 1 of the folder may have wrong values in these fields and in main content. It is then made again. */
const CORRECTED_FIELDS = ["id", "date", "file", "truncated"];
/** Any other URL may give one HTML page. Version 1 has put its signature into `url`. */
const NAMED_AS_CRAWL = /\.(?:jsonl|ndjson|warc|wacz|wet)(?:\.gz|\.zst)?$/i;

/** The settings that an output depends on. */
export interface Stamped {
  /** A built-in field is its name. */
  readonly fields: (string | Selection)[];
  readonly content: object;
  readonly obeyRobots: boolean;
}

/** What an input was just before it was opened. */
export class InputState {
  readonly #input: FolderInput;
  readonly #file: { descriptor: number; state: string } | undefined;

  constructor(input: FolderInput) {
    this.#input = input;
    if (input.isUrl || input.isStream) return;
    try {
      const descriptor = openSync(input.path, "r");
      this.#file = { descriptor, state: stateOf(descriptor) };
    } catch (error) {
      throw readError(quote(input.name), reasonOf(error));
    }
  }

  /** An input of unknown state never counts as done. */
  compare(
    opened: OpenInput,
    { fields, content, obeyRobots }: Stamped,
    run: { gzip: boolean; base?: string },
  ): Findings {
    const input = this.#input;
    const states = this.#statesOf(opened, run.base !== undefined);
    const oldStamps = states.map((state) => stampOf([fields, state]));
    const mayShowSecret = hasSecrets(input) && !NAMED_AS_CRAWL.test(baseOf(input));
    const isCorrected = obeyRobots || mayShowSecret || fields.some(hasBeenCorrected);
    const settings = obeyRobots ? { ...content, obeyRobots } : content;
    const stamp = stampOf(
      isCorrected ? [fields, states[0], FOLDER_VERSION, settings] : [fields, states[0]],
    );
    const stamps = isCorrected ? [stamp] : oldStamps;
    const done = input.outputs!.find((output) =>
      states.length > 0 && output.isWhole && output.gzip === run.gzip &&
      stamps.includes(output.stamp)
    );
    if (done) return { done, oldStamps, readsRest: true };
    return { stamp, oldStamps, marks: this.#marksOf(opened) };
  }

  close(): void {
    if (this.#file) closeSync(this.#file.descriptor);
  }

  /**
   * Values that change when the content does. A new output gets the first, and one with any of them is up to date.
   * There is none if changes cannot be detected.
   */
  #statesOf({ url, headers, mayBeCut }: OpenInput, hasBase: boolean): string[] {
    if (this.#file) return [this.#file.state + (hasBase ? url : "")];
    // An output that may be cut short must not count as done.
    if (headers === undefined || mayBeCut) return [];
    const length = headers.get("content-length");
    const tag = headers.get("etag");
    const date = headers.get("last-modified");
    if (tag === null && date === null) return [];
    // A strong tag outranks the date, which version 1 of the folder has always stamped.
    const dates = isStrong(tag) ? [null, date] : [date];
    return dates.map((it) => [length, tag, it].join());
  }

  #marksOf({ headers }: OpenInput): Marks | undefined {
    if (this.#file) return marksOf(this.#file.descriptor);
    if (headers === undefined) return undefined;
    const file = hash(idOf(this.#input));
    const tag = headers.get("etag");
    // Two URLs that differ only in a token are one input if the server says that they give the same bytes.
    const content = isStrong(tag)
      ? hash([this.#input.name, headers.get("content-length"), tag])
      : file;
    return { file, content, disk: hash("", 4) };
  }
}

function hasBeenCorrected(field: string | Selection): boolean {
  return CORRECTED_FIELDS.includes(field as string) ||
    listFields().some(({ name, group }) => name === field && group === "content");
}

function isStrong(tag: string | null): boolean {
  return tag !== null && !tag.startsWith("W/");
}
