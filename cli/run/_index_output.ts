import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync, rmSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { NAMED_AS_INPUT, NAMED_AS_PAGE, parseName } from "../../internal/file_names.ts";
import { quote } from "../../internal/printable.ts";
import type { Draft } from "../output/_draft.ts";
import { OutputError, writingTo } from "../output/_errors.ts";
import type { Named } from "../output/_out_names.ts";
import type { Outcome, Output } from "../output/_output.ts";
import { toWarning, warn } from "../output/_print.ts";
import { type Doubt, findDoubt, mostPagesToReplace } from "../output/_replacing.ts";
import type { Report, Totals } from "../output/_report.ts";
import { ResultFile } from "../output/_result_file.ts";
import { INDEX_SIGNATURE, type IndexBatch, IndexWriter } from "../pool/_index_batches.ts";

/** The file of `index --out`. */
export class IndexOutput implements Output {
  readonly skipPrivate = true;
  readonly #file: ResultFile;
  readonly #writer: IndexWriter;
  readonly #totals: Totals;
  #draft!: Draft;
  readonly #doubted: { input: Named; doubt: Doubt; isUsualInSite: boolean }[] = [];
  #hasCrawl = false;
  #hasRefutedPages = false;

  constructor(name: string, snippets: boolean, totals: Totals) {
    this.#file = new ResultFile(name);
    requireReplaceable(name);
    this.#writer = new IndexWriter(snippets);
    this.#totals = totals;
  }

  /** The index may lie within an input folder. */
  isOutput(file: string): boolean {
    return this.#file.isAt(file) || resolve(`${this.#file.name}.incomplete`) === resolve(file);
  }

  prepare(): void {
    this.#draft = this.#file.startDraft();
    this.#draft.write(this.#writer.header());
  }

  write(_input: Named, _bytes: Uint8Array, { values }: Report): void {
    for (const batch of values as IndexBatch[]) {
      for (const piece of this.#writer.add(batch)) this.#draft.write(piece);
    }
  }

  /** One index holds many inputs. Some of those are single pages, or have none, with nothing wrong. */
  finishInput(input: Named & { size?: number }, outcome: Outcome): void {
    const { kind, isMisnamed, isSkipped, refuted } = outcome;
    this.#hasRefutedPages ||= refuted.length > 0;
    this.#hasCrawl ||= kind === "warc" || kind === "json lines";
    const doubt = findDoubt(outcome);
    const name = basename(input.name);
    const isUsual = NAMED_AS_PAGE.test(name) || parseName(name) !== undefined ||
      (isSkipped && input.size !== 0);
    if (doubt === undefined || isUsual) return;
    const isClearedByCount = !isMisnamed && kind !== "empty";
    const isUsualInSite = isSkipped || (kind === "html" && !isMisnamed);
    this.#doubted.push({ input, doubt: { ...doubt, isClearedByCount }, isUsualInSite });
  }

  async finish(): Promise<void> {
    const { pages, failures, skippedNames, losses } = this.#totals;
    const name = quote(this.#file.name);
    if (this.#hasRefutedPages) {
      throw new Error(
        `Unproven pages cannot be taken out of an index, so ${name} is left as it is`,
      );
    }
    if (pages === 0 && (failures + skippedNames.length > 0 || losses["bad record"])) {
      return await warn(toWarning(`found no page, so ${name} is left as it is`));
    }
    const reason = await this.#findReasonToKeep();
    const incomplete = `${this.#file.name}.incomplete`;
    if (reason === undefined) {
      this.#save(this.#file.path);
      if (isIndex(incomplete)) writingTo(incomplete, () => rmSync(incomplete));
      return;
    }
    if (pages > 0) this.#save(incomplete);
    const rest = pages > 0 ? `. The pages that could be read are in ${quote(incomplete)}` : "";
    if (failures > 0) return await warn(toWarning(`${name} is kept${rest}`));
    throw new Error(`${reason}, so ${name} is kept. To replace it, remove it first${rest}`);
  }

  cleanUp(): void {
    this.#file.removeDraft();
  }

  async #findReasonToKeep(): Promise<string | undefined> {
    const { pages, failures } = this.#totals;
    if (!isIndex(this.#file.path)) return undefined;
    if (failures > 0) return "An input could not be read whole";
    if (pages > 0 && this.#doubted.length === 0) return undefined;
    const earlierPages = await countPages(this.#file.path);
    // A site has pages without ".html" too, and may lose some of them.
    const isSite = !this.#hasCrawl && 2 * pages > earlierPages;
    for (const { input, doubt, isUsualInSite } of this.#doubted) {
      if (isSite && isUsualInSite) continue;
      if (earlierPages > mostPagesToReplace(doubt, pages)) {
        return `${quote(input.name)} now ${doubt.reason}`;
      }
    }
    return pages === 0 && earlierPages > 0 ? "The inputs now have no pages" : undefined;
  }

  #save(path: string): void {
    // A run can take hours, and another file may have come in the meantime.
    requireReplaceable(path);
    for (const piece of this.#writer.finish()) this.#draft.write(piece);
    this.#draft.finish(path);
  }
}

function requireReplaceable(path: string): void {
  const problem = writingTo(path, () => findProblem(path));
  if (problem) throw new OutputError(`Cannot write ${quote(path)}: ${problem}`);
}

function findProblem(path: string): string | undefined {
  const status = statSync(path, { throwIfNoEntry: false });
  if (path === "-" || status?.isFile() === false) {
    return "it is a folder or a device, and an index is one file";
  }
  if (status === undefined || isIndex(path)) return undefined;
  // `mktemp` makes an empty file, in which nothing can be lost.
  if (status.size === 0 && !NAMED_AS_INPUT.test(basename(path))) return undefined;
  return "it is no index, and would be lost. Is the name after --out missing?";
}

function isIndex(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const start = Buffer.alloc(INDEX_SIGNATURE.length);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, start, 0, start.length, 0);
  } finally {
    closeSync(descriptor);
  }
  return start.equals(Buffer.from(INDEX_SIGNATURE));
}

/** An index that cannot be opened may be of a later version, and have any number. */
async function countPages(path: string): Promise<number> {
  const { SearchIndex } = await import("../../search/mod.ts");
  const index = await SearchIndex.open(path).catch(() => undefined);
  await index?.close();
  return index?.length ?? Infinity;
}
