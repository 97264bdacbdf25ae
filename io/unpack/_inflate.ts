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

type Format = (inflater: Inflater) => Iterator<Pause, void>;

export function inflate(format: Format, input: Input): Chunks {
  return new Inflation(format).chunks(input);
}

/**
 * Unpacks one of the formats that hold DEFLATE. All that precedes any `Damage` is given before it is thrown.
 * No chunk spans two members. The last chunk of a member comes after its checks, and may be empty.
 */
export class Inflation {
  readonly #inflater = new Inflater();
  readonly #steps: Iterator<Pause, void>;
  readonly #member: Member;
  #state: "running" | "waiting" | "over" = "running";
  #failure: { error: unknown } | undefined;
  /** A chunk of input is fed a part at a time. */
  #unfed: Uint8Array = NO_BYTES;
  #given = 0;
  #proven = 0;

  constructor(format: Format, member: Member = newMember()) {
    this.#steps = format(this.#inflater);
    this.#member = member;
  }

  async *chunks(input: Input): Chunks {
    try {
      for (;;) {
        for (let chunk; (chunk = this.nextAtHand()) !== undefined;) yield chunk;
        if (this.#failure !== undefined) throw this.#failure.error;
        if (this.#state === "over") return;
        const chunk = await input.read();
        if (chunk === null) this.#inflater.isInputOver = true;
        else this.#feed(chunk);
        this.#state = "running";
      }
    } finally {
      this.#state = "over";
      this.#inflater.release();
    }
  }

  /** Takes the next chunk of `chunks` at once, unless that needs more input. It leaves any damage to `chunks`. */
  nextAtHand(): Uint8Array | undefined {
    while (this.#state === "running") {
      const pause = this.#step();
      if (pause === "needs input" && this.#unfed.length > 0) {
        this.#feed(this.#unfed);
        continue;
      }
      const output = this.#inflater.takeOutput();
      this.#given += output.length;
      this.#member.offset = this.#inflater.memberStart;
      if (pause === "member ends") {
        this.#member.end = this.#inflater.offset;
        this.#proven = this.#given;
        return output;
      }
      if (pause !== "output full") this.#state = pause === "needs input" ? "waiting" : "over";
      if (output.length > 0) return output;
    }
  }

  #step(): Pause | void {
    try {
      return this.#steps.next().value;
    } catch (error) {
      this.#member.reached = this.#inflater.offset;
      if (error instanceof Damage) error.provenBytes ||= this.#proven;
      this.#failure = { error };
    }
  }

  #feed(input: Uint8Array): void {
    this.#unfed = input.subarray(this.#inflater.feed(input));
  }
}

export function newMember(): Member {
  return { offset: 0, end: 0, reached: 0 };
}
