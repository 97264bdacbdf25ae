import type { Callback, ParserConfiguration } from "./callback.ts";
import type { ElementType } from "./elements.ts";
import { SelectedAttributes } from "./events/_attributes.ts";
import { checkCallback } from "./events/_check_callback.ts";
import { Interests } from "./events/_interests.ts";
import { makeOffer, sameMethodsAs } from "./gather/_offer.ts";

/**
 * Combines several callbacks into one, so that a page is parsed once. Each callback gets the same events as
 * it would alone. A callback that stops gets only `endDocument` after that. The parse stops when all
 * callbacks have stopped.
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

interface Member {
  readonly callback: Callback;
  readonly wants: Interests;
  readonly selected: SelectedAttributes;
  active: boolean;
}

/** Each event has a loop of its own: one loop that took a closure would allocate it for every event. */
class Composition implements Required<Callback> {
  readonly #callbacks: readonly Callback[];
  #configured: Member[] | undefined;
  #activeCount: number;

  constructor(callbacks: readonly Callback[]) {
    this.#callbacks = callbacks;
    this.#activeCount = callbacks.length;
  }

  configure(parser?: ParserConfiguration): Member[] {
    const members = this.#callbacks.map((callback) => {
      const wants = new Interests(callback, parser ?? {});
      return { callback, wants, selected: new SelectedAttributes(), active: true };
    });
    makeOffer(parser, {
      callback: this,
      holds: () => isUnchanged(this) && members.every(({ wants }) => wants.needsNoEvents),
    });
    return this.#configured = members;
  }

  startDocument(): void {
    this.#activeCount = this.#callbacks.length;
    for (const member of this.#members) member.active = true;
    for (const callback of this.#callbacks) callback.startDocument?.();
  }

  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): boolean {
    for (const member of this.#members) {
      const shown = member.active
        ? member.wants.select(element, attributes, member.selected)
        : null;
      if (shown === null) continue;
      this.#note(member, member.callback.startElement?.(element, shown, selfClosing));
    }
    return this.#activeCount > 0;
  }

  endElement(element: ElementType): boolean {
    for (const member of this.#members) {
      if (member.active && member.wants.hasTagsOf(element)) {
        this.#note(member, member.callback.endElement?.(element));
      }
    }
    return this.#activeCount > 0;
  }

  characters(source: string, offset: number, length: number, flowBroken: boolean): boolean {
    for (const member of this.#members) {
      if (!member.active || !member.wants.text) continue;
      this.#note(member, member.callback.characters?.(source, offset, length, flowBroken));
    }
    return this.#activeCount > 0;
  }

  cdata(element: ElementType | null, source: string, offset: number, length: number): boolean {
    for (const member of this.#members) {
      if (!member.active || !member.wants.cdata) continue;
      this.#note(member, member.callback.cdata?.(element, source, offset, length));
    }
    return this.#activeCount > 0;
  }

  comment(source: string, offset: number, length: number): boolean {
    for (const member of this.#members) {
      if (member.active && member.wants.comments) {
        this.#note(member, member.callback.comment?.(source, offset, length));
      }
    }
    return this.#activeCount > 0;
  }

  doctype(source: string, offset: number, length: number): boolean {
    for (const member of this.#members) {
      if (member.active && member.wants.doctype) {
        this.#note(member, member.callback.doctype?.(source, offset, length));
      }
    }
    return this.#activeCount > 0;
  }

  endDocument(): void {
    // The attributes point into the page.
    for (const member of this.#members) member.selected.show();
    for (const callback of this.#callbacks) callback.endDocument?.();
  }

  /** A caller that forwards events by hand may never have called `configure`. */
  get #members(): Member[] {
    return this.#configured ?? this.configure();
  }

  #note(member: Member, result: unknown): void {
    if (result !== false) return;
    member.active = false;
    this.#activeCount--;
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(Composition);
