/** The four forms of `Lines`, each on a pass of its own. */

import { checkFunction } from "../internal/checks.ts";
import { ignore } from "../internal/chunk_reader.ts";
import { requireEncoding } from "../internal/encodings.ts";
import { ItemIterator } from "./_item_iterator.ts";
import { Pass } from "./_pass.ts";
import type { Settings } from "./_settings.ts";
import type { Source } from "./_source.ts";
import { type Batch, copyLines } from "./_splitter.ts";
import { LineDecoder } from "./_text.ts";
import type { Line, LineVisitor } from "./lines.ts";

export function linesPass(source: Source, settings: Settings): Pass<Line[]> {
  return new Pass(source, settings, (batch) => [copyLines(batch)]);
}

export function iterateBatches(source: Source, settings: Settings): ItemIterator<Line[]> {
  return new ItemIterator(new Pass(source, settings, (batch) => [[copyLines(batch)]]));
}

/** Checks an `encoding` argument, and gives its name. */
export function toEncoding(label: string | undefined): string | undefined {
  return label === undefined ? undefined : requireEncoding(label);
}

export function iterateText(
  source: Source,
  settings: Settings,
  encoding?: string,
): ItemIterator<string> {
  const decoder = new LineDecoder(source.name, encoding);
  return new ItemIterator(
    new Pass(source, settings, (batch) => decoder.decodeLines(batch), decoder),
  );
}

export function batchPass(source: Source, settings: Settings): Pass<Batch> {
  return new Pass(source, settings, (batch) => [batch]);
}

export async function scanLines(pass: Pass<Batch>, visit: LineVisitor): Promise<void> {
  try {
    checkFunction(visit, "the visitor");
    for (let batch; (batch = await pass.next()) !== undefined;) {
      if (!visitBatch(batch, visit, pass)) return;
    }
  } finally {
    await pass.close();
  }
}

/** Returns `false` if the visitor did. It is apart from the async loop, where it runs slower. */
function visitBatch({ bytes, bounds }: Batch, visit: LineVisitor, pass: Pass<Batch>): boolean {
  for (let i = 0; i < bounds.length && !pass.stopped; i += 2) {
    const result = visit(bytes, bounds[i], bounds[i + 1]);
    if (result === false) return false;
    if (typeof result === "object") refusePromise(result as Partial<PromiseLike<unknown>> | null);
  }
  return true;
}

function refusePromise(result: Partial<PromiseLike<unknown>> | null): void {
  if (typeof result?.then !== "function") return;
  result.then(ignore, ignore);
  throw new TypeError(
    "Cannot scan with a visitor that returns a promise: the chunk is lent for the call only. " +
      "Use for await, or batches()",
  );
}
