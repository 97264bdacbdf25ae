import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ByteList } from "../../internal/byte_list.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { quote } from "../../internal/printable.ts";
import type { Draft } from "../output/_draft.ts";
import { OutputError, writingTo } from "../output/_errors.ts";
import { linesOf } from "../output/_output_lines.ts";
import { ResultFile } from "../output/_result_file.ts";

const FULL = 0x100000; // 1 MiB
const CLOSING_BRACE = 0x7d;
const KEY = ',"duplicateOf":';

/** The file of `dedupe --removed`. A pipe or a device is written as it is, and any other file through a draft. */
export class RemovedFile {
  readonly #name: string;
  readonly #file: ResultFile | undefined;
  readonly #lines = new ByteList();
  #draft: Draft | undefined;
  #descriptor: number | undefined;

  static async open(name: string): Promise<RemovedFile> {
    const status = writingTo(name, () => statSync(name, { throwIfNoEntry: false }));
    if (status?.isFile() && !await holdsRemovedRows(name)) {
      const problem =
        "it holds no removed rows, and would be lost. Is the name after --removed missing?";
      throw new OutputError(`Cannot write ${quote(name)}: ${problem}`);
    }
    return new RemovedFile(name, status?.isFile() === false ? undefined : new ResultFile(name));
  }

  private constructor(name: string, file: ResultFile | undefined) {
    this.#name = name;
    this.#file = file;
  }

  isAt(path: string): boolean {
    return this.#file?.isAt(path) ?? false;
  }

  start(): void {
    if (this.#file) this.#draft = this.#file.startDraft();
    else this.#descriptor = writingTo(this.#name, () => openSync(this.#name, "w"));
  }

  /** `url` is JSON. */
  add(line: Uint8Array, url: Uint8Array): void {
    const lines = this.#lines;
    lines.add(line.subarray(0, line.lastIndexOf(CLOSING_BRACE)));
    lines.addText(KEY);
    lines.add(url);
    lines.addText("}\n");
    if (lines.size >= FULL) this.#flush();
  }

  finish(): void {
    this.#flush();
    if (this.#file) this.#draft!.finish(this.#file.path);
    else closeSync(this.#descriptor!);
  }

  cleanUp(): void {
    this.#file?.removeDraft();
  }

  #flush(): void {
    const lines = this.#lines.take();
    const bytes = /\.gz$/i.test(this.#name) ? gzipSync(lines) : lines;
    if (this.#draft) this.#draft.write(bytes);
    else writingTo(this.#name, () => writeFileSync(this.#descriptor!, bytes));
  }
}

/** An empty file holds none, and nothing else. */
async function holdsRemovedRows(path: string): Promise<boolean> {
  async function check(): Promise<boolean> {
    for await (const line of linesOf(path).text()) return line.includes(KEY);
    return true;
  }
  return await check().catch(ignore) ?? false;
}
