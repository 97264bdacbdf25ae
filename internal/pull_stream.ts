import { wrongType } from "./checks.ts";
import { ignore } from "./chunk_reader.ts";

export function checkItems(items: unknown, role: string): void {
  const given = Object(items);
  if (typeof items !== "string" && (Symbol.asyncIterator in given || Symbol.iterator in given)) {
    return;
  }
  throw wrongType(items, role, "an iterable or an async iterable");
}

/** A stream that asks `chunks` for more only when it is read. Cancelling it ends the generator. */
export function pullStream<Chunk>(chunks: AsyncGenerator<Chunk, void>): ReadableStream<Chunk> {
  let isWaiting = false;
  return new ReadableStream({
    async pull(controller): Promise<void> {
      isWaiting = true;
      const step = await chunks.next();
      isWaiting = false;
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    },
    async cancel(): Promise<void> {
      const ending = chunks.return().catch(ignore);
      // A generator queues `return` behind a pending `next`, which may never come.
      if (!isWaiting) await ending;
    },
  }, { highWaterMark: 0 });
}
