import { NO_BYTES } from "../../internal/bytes.ts";
import type { Chunks, Input } from "../source/_input.ts";
import { Damage } from "./_damage.ts";
import type { Pause } from "./_deflate_formats.ts";
import { Inflater } from "./_inflater.ts";

/** A gzip member or a zstd frame. */
export interface Member {
  /** Where the member of the latest chunk starts in the input. */
  offset: number;
  /** Where the latest member that has passed its checks ends. It is past `offset` once that member has. */
  end: number;
  /** After damage, how far the input was read. */
  reached: number;
}

/**
 * Unpacks one of the formats that hold DEFLATE. All that precedes any `Damage` is given before it is thrown.
 * No chunk spans two members. The last chunk of a member comes after its checks, and may be empty.
 */
export async function* inflate(
  format: (inflater: Inflater) => Iterator<Pause, void>,
  input: Input,
  member?: Member,
): Chunks {
  const inflater = new Inflater();
  const steps = format(inflater);
  // A chunk of input is fed a part at a time.
  let chunk: Uint8Array | null = NO_BYTES;
  let fed = 0;
  let given = 0;
  let proven = 0;
  try {
    for (;;) {
      let pause: Pause | void;
      try {
        pause = steps.next().value;
      } catch (damage) {
        if (member !== undefined) member.reached = inflater.offset;
        if (damage instanceof Damage) damage.provenBytes ||= proven;
        const output = inflater.takeOutput();
        if (output.length > 0) yield output;
        throw damage;
      }
      if (pause === "member starts") {
        if (member !== undefined) member.offset = inflater.offset - 1;
        continue;
      }

      const output = inflater.takeOutput();
      given += output.length;
      if (pause === "member ends") {
        if (member !== undefined) member.end = inflater.offset;
        proven = given;
      }
      if (output.length > 0 || pause === "member ends") yield output;
      if (pause === undefined) return;
      if (pause === "needs input") {
        if (fed === chunk!.length) [chunk, fed] = [await input.read(), 0];
        if (chunk === null) inflater.isInputOver = true;
        else fed += inflater.feed(chunk.subarray(fed));
      }
    }
  } finally {
    inflater.release();
  }
}
