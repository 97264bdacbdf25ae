/** The parts of a parsed selector, by the names that the standard "Selectors Level 4" uses. */

export type Combinator = " " | ">" | "+" | "~";

export interface AttributeSelector {
  readonly kind: "attribute";
  readonly name: string;
  /** `""` only asks whether the attribute is there. */
  readonly operator: "" | "=" | "~=" | "|=" | "^=" | "$=" | "*=";
  /** In UTF-8. */
  readonly value: Uint8Array;
  /** When the case of ASCII letters is ignored. */
  readonly ignoresCase: "always" | "never" | "in HTML" | "in quirks mode";
}

/** Matches the elements at the positions `step * n + offset`, counted from 1. */
export interface NthSelector {
  readonly kind: "nth";
  readonly step: number;
  readonly offset: number;
  readonly isFromEnd: boolean;
  /** The siblings that are counted. */
  readonly among: "all" | "same type" | SelectorList;
}

export type SimpleSelector =
  | { readonly kind: "type"; readonly name: string }
  | { readonly kind: "is" | "not" | "has"; readonly list: SelectorList }
  | { readonly kind: "root" | "scope" | "empty" }
  | AttributeSelector
  | NthSelector;

/** A compound selector, and the combinator before it. That of the first counts only in `:has`. */
export interface Step {
  readonly combinator: Combinator;
  readonly compound: readonly SimpleSelector[];
}

export type SelectorList = readonly (readonly Step[])[];
