import { messageOf } from "../source/_errors.ts";

export const TRAILING_BYTES = "trailing bytes follow its end";

/** Data that ends too early, or is not what its format allows. It does not know its source yet. */
export class Damage extends Error {
  readonly kind: "truncated" | "corrupt" | "corrupt or truncated";

  /** `detail` is a text, or the error of a decompressor. */
  constructor(kind: Damage["kind"], detail?: unknown) {
    const cause = typeof detail === "object" ? { cause: detail } : {};
    super(detail === undefined ? kind : `${kind} (${messageOf(detail)})`, cause);
    this.kind = kind;
  }
}
