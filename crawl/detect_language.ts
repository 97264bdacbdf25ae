import { wrongType } from "../internal/checks.ts";
import { detectWithHint } from "./language/_detect.ts";

/**
 * The language of a text, as its code in ISO 639-1. It is `null` for a text that is too short, for code and numbers,
 * and for a language that is not among the 81 that the manual lists. Every runtime gives the same answer.
 *
 * @example
 * ```js
 * import { detectLanguage } from "@bitloom/bitloom/crawl";
 *
 * console.log(detectLanguage("Der Mond zieht das Wasser der Meere an.")); // => de
 * console.log(detectLanguage("for (let i = 0; i < 10; i++) sum += i;")); // => null
 * ```
 */
export function detectLanguage(text: string): string | null {
  if (typeof text !== "string") throw wrongType(text, "the text", "a string");
  return detectWithHint(text, null);
}
