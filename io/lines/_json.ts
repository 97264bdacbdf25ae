import { escapeControls } from "../../internal/checks.ts";
import { withCode } from "../../internal/errors.ts";
import type { Reading } from "../source/_pass.ts";
import type { Input } from "../source/_input.ts";
import type { Batch } from "./_splitter.ts";
import { LineDecoder } from "./_text.ts";

const ONE_DOCUMENT = "it is one JSON document over many lines, and not JSON Lines. " +
  "Read it whole with JSON.parse, or convert it with jq -c";

/** Turns the lines of JSON Lines into values. */
export class JsonDecoder<T> {
  readonly #text: LineDecoder;
  readonly #name: string;
  #isAtStart: boolean;
  /** A first line that is not JSON. The next line tells whether it opens a document. */
  #badStart: { line: string; number: number; error: SyntaxError } | undefined;

  constructor(reading: Reading) {
    this.#text = new LineDecoder(reading, { fatal: true });
    this.#name = reading.name;
    this.#isAtStart = !reading.shardOf?.midFile;
  }

  prepare(input: Input): Promise<Input> {
    return this.#text.prepare(input);
  }

  /** The values of a batch. If a line is not JSON, those before it come first, and then the error. */
  *convert(batch: Batch): Generator<T[]> {
    let lineNumber = batch.firstLine;
    for (const lines of this.#text.convert(batch)) {
      const values: T[] = [];
      const error = this.#parse(lines, lineNumber, values);
      if (values.length > 0) yield values;
      if (error !== undefined) throw error;
      lineNumber += lines.length;
    }
  }

  finish(): void {
    if (this.#badStart !== undefined) throw this.#badStart.error;
  }

  /** Adds to `values` until a line is bad, and gives the error for that line. */
  #parse(lines: string[], firstNumber: number, values: T[]): SyntaxError | undefined {
    for (let i = 0; i < lines.length; i++) {
      let line = lines[i];
      // Files that were joined keep their byte-order marks, and `trim` removes those too.
      if (line.charCodeAt(0) !== 0x7b && (line = line.trim()) === "") continue;
      if (this.#badStart !== undefined) {
        return opensDocument(this.#badStart.line, line)
          ? withCode(
            new SyntaxError(
              `Cannot parse ${this.#name}, from line ${this.#badStart.number} on: ${ONE_DOCUMENT}`,
            ),
            "unsupported",
          )
          : this.#badStart.error;
      }
      try {
        values.push(JSON.parse(line));
      } catch (cause) {
        const reason = `it is not JSON (${escapeControls((cause as Error).message)})`;
        const message = `Cannot parse line ${firstNumber + i} of ${this.#name}: ${reason}`;
        const error = withCode(new SyntaxError(message, { cause }), "corrupt");
        if (!this.#isAtStart || !/^[[{]/.test(line)) return error;
        this.#badStart = { line, number: firstNumber + i, error };
      }
      this.#isAtStart = false;
    }
  }
}

/** Whether the second line continues the first, as in pretty-printed JSON. */
function opensDocument(first: string, second: string): boolean {
  const last = first.trimEnd().at(-1)!;
  if (first[0] === "{" && last !== "[") return /^[",}]/.test(second) && "{,".includes(last);
  return "[{,".includes(last) || /^[,\]]/.test(second);
}
