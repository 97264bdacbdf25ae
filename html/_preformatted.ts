import { knownElement } from "./_element.ts";
import { isListed } from "./_element_names.ts";
import type { Visibility } from "./_visibility.ts";
import type { ElementType } from "./elements.ts";

const LISTING = /* @__PURE__ */ knownElement("listing");
const PLAINTEXT = /* @__PURE__ */ knownElement("plaintext");
const PRE = /* @__PURE__ */ knownElement("pre");
const XMP = /* @__PURE__ */ knownElement("xmp");

/** Follows the tags of a page, to tell whether white space is kept as it is. */
export class Preformatted {
  /** Whether `<pre>` came last. A newline right after it belongs to the markup. */
  atStart = false;
  #depth = 0;
  /** The blocks that are open within. The end of any other block closes a `pre` that was left open. */
  readonly #blocksWithin = new Map<ElementType, number>();

  get isOpen(): boolean {
    return this.#depth > 0;
  }

  start(element: ElementType, visibility: Visibility): void {
    this.atStart = element === PRE || element === LISTING;
    if (isPreformatted(element)) {
      if (visibility.isVisible && this.#depth++ === 0) this.#blocksWithin.clear();
    } else if (this.#depth > 0 && element.breaksFlow) {
      this.#blocksWithin.set(element, (this.#blocksWithin.get(element) ?? 0) + 1);
    }
  }

  /** Takes an end tag, before `visibility` does. */
  end(element: ElementType, visibility: Visibility): void {
    this.atStart = false;
    if (this.#depth === 0 || !element.breaksFlow || !visibility.isVisible) return;
    const within = this.#blocksWithin.get(element) ?? 0;
    if (isPreformatted(element)) this.#depth--;
    else if (within > 0) this.#blocksWithin.set(element, within - 1);
    else if (visibility.isOpen(element) && !isListed(element.name, "p form body html ")) {
      this.#depth = 0;
    }
  }
}

function isPreformatted(element: ElementType): boolean {
  return element === PRE || element === LISTING || element === XMP || element === PLAINTEXT;
}
