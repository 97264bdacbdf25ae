import { wrongType } from "../internal/checks.ts";
import { decodeReferences } from "./engine/_references.ts";

/**
 * Replaces the character references in `text`, named and numeric, as a browser does between tags.
 *
 * @example
 * ```js
 * import { decodeEntities } from "@bitloom/bitloom/html";
 *
 * console.log(decodeEntities("&lt;caf&eacute;&#62; &copy 2026 &nope;")); // => <café> © 2026 &nope;
 * ```
 */
export function decodeEntities(text: string): string {
  if (typeof text !== "string") throw wrongType(text, "the text", "a string");
  return text.includes("&") ? decodeReferences(text) : text;
}
