/**
 * An extractor with its original methods needs no events, because the kernel can gather for it. It tells
 * the parser so when it is configured. A subclass's methods, a wrapper or a callback beside it do need
 * events, and then the extractor forwards them to the same rules.
 */

import type { Callback, ParserConfiguration } from "../callback.ts";
import { METHODS } from "../events/_check_callback.ts";
import type { Gatherer } from "./_gatherer.ts";

export const OFFER: unique symbol = /* @__PURE__ */ Symbol("offer");

export interface Offer {
  readonly callback: Callback;
  /** A composition has none of its own. */
  readonly gatherer?: Gatherer;
  /** Whether the callback still needs no events. The parser asks before each document. */
  holds(): boolean;
}

export interface TakesOffers {
  [OFFER]?(offer: Offer): void;
}

export function makeOffer(parser: ParserConfiguration | undefined, offer: Offer): void {
  (parser as TakesOffers | undefined)?.[OFFER]?.(offer);
}

/** Gives a test of whether a callback has just the methods that a class has now. */
export function sameMethodsAs(type: { prototype: Callback }): (callback: Callback) => boolean {
  const originals = METHODS.map((method) => type.prototype[method]);
  return (callback) => METHODS.every((method, index) => callback[method] === originals[index]);
}
