import type { Callback } from "./callback.ts";
import { checkCallback } from "./events/_check_callback.ts";
import { Composition } from "./events/_composition.ts";

/**
 * Combines several callbacks into one, so that a page is parsed once. Each callback gets the same events as
 * it would alone. A callback that stops gets only `endDocument` after that. The parse stops when all
 * callbacks have stopped.
 *
 * Your own callback beside the extractors costs only its own events. A subclass, a wrapper or a
 * second extractor of the same class gets events, which is several times slower.
 *
 * @example
 * ```js
 * import { compose, HtmlParser, LinkExtractor, TextExtractor } from "@bitloom/bitloom/html";
 *
 * const links = new LinkExtractor();
 * const page = new TextExtractor();
 * new HtmlParser(compose(links, page)).parse("<a href=/next>Next</a>");
 * console.log([...links.urls], page.text); // => [ '/next' ] Next
 * ```
 */
export function compose(...callbacks: Callback[]): Required<Callback> {
  callbacks.forEach(checkCallback);
  return new Composition(callbacks);
}
