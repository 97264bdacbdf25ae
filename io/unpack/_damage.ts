import type { ErrorCode } from "../../internal/errors.ts";
import { messageOf } from "../../internal/read_errors.ts";

/** Data that ends too early, or is not what its format allows. It does not know its source yet. */
export class Damage extends Error {
  readonly code: ErrorCode;
  /** An offset in the input up to which all bytes surely belong to the damaged gzip member. */
  memberReaches = 0;
  /** How many bytes of the output have passed their checksum. */
  provenBytes = 0;

  /** `detail` is a text, or the error of a decompressor. `words` stand for the code in the message. */
  constructor(code: ErrorCode, detail?: unknown, words: string = code) {
    const cause = typeof detail === "object" ? { cause: detail } : {};
    super(detail === undefined ? words : `${words} (${messageOf(detail)})`, cause);
    this.code = code;
  }
}

/** The packed data is whole, and other bytes follow it. */
export class TrailingBytes extends Damage {
  override provenBytes = Infinity;

  constructor() {
    super("corrupt", "trailing bytes follow its end");
  }
}

/** A decompressor of unknown make has failed. Only the moment of its failure hints at the cause. */
export function unclearDamage(error: unknown, isInputOver: boolean): Damage {
  return new Damage(isInputOver ? "truncated" : "corrupt", error, "corrupt or truncated");
}
