/** Tells the kernel what to do in a session that has just opened. Each call only turns things on. */

import { At, idOf } from "../abi/_memory_map.ts";
import { knownName } from "../abi/_names.ts";
import { Flag, NameRecord } from "../abi/_records.ts";
import { Trait } from "../abi/_traits.ts";
import type { Kernel } from "./_kernel.ts";

/** What a callback wants. `null` stands for all names. */
export interface EventSettings {
  /** The kinds among `Flag`. */
  readonly kinds: number;
  readonly elements: Iterable<string> | null;
  readonly attributes: Iterable<string> | null;
}

/** The kernel skips what it can. If a name is not known to it, the caller must skip the rest. */
export function enableEvents(kernel: Kernel, { kinds, elements, attributes }: EventSettings): void {
  const traits = mark(kernel, elements, Trait.ASKED_ELEMENT) ? Trait.ASKED_ELEMENT : Trait.ANY;
  kernel.addBits(At.EVENT_KINDS, kinds);
  kernel.addBits(At.EVENT_TRAITS, traits);
  wantTokens(kernel, kinds, traits, traits);
  if (!mark(kernel, attributes, Trait.ASKED_ATTRIBUTE)) kernel.set(At.WANTS_ALL_ATTRIBUTES, true);
}

/** Gives each name the trait, and tells whether the kernel knows them all. */
function mark(kernel: Kernel, names: Iterable<string> | null, trait: number): boolean {
  if (names === null) return false;
  for (const name of names) {
    const known = knownName(name);
    if (known === undefined) return false;
    kernel.addBits(idOf(known) + NameRecord.TRAITS, trait);
  }
  return true;
}

/** The standard's prescan for an encoding knows no raw text, and no `--!>`. */
export function enablePrescan(kernel: Kernel): void {
  kernel.set(At.IS_PRESCAN, true);
}

/** `traits` are those of the elements whose addresses are wanted. */
export function enableLinkRules(kernel: Kernel, traits: number, anchorText: boolean): void {
  kernel.set(At.LINK_TRAITS, traits);
  kernel.set(At.WANTS_ANCHOR_TEXT, anchorText);
  // Links alone need only their own start tags, and the ends of templates.
  enableRules(kernel, 0, traits, Trait.MAY_HIDE);
  if (anchorText) enableRules(kernel, TEXT_KINDS);
}

export function enableTextRules(kernel: Kernel, skipHidden: boolean, paragraphs: boolean): void {
  kernel.set(At.WANTS_TEXT, true);
  kernel.set(At.WANTS_TITLE, true);
  kernel.set(At.SKIPS_HIDDEN, skipHidden);
  kernel.set(At.HAS_PARAGRAPHS, paragraphs);
  if (skipHidden || paragraphs) enableTree(kernel);
  enableRules(kernel, TEXT_KINDS);
}

export function enableMetadataRules(kernel: Kernel): void {
  kernel.set(At.WANTS_METADATA, true);
  kernel.set(At.WANTS_TITLE, true);
  enableRules(kernel, METADATA_KINDS);
}

/** Makes each start tag get one end event, where its element ends. */
export function enableBalance(kernel: Kernel): void {
  kernel.set(At.IS_BALANCED, true);
  enableTree(kernel);
}

function enableTree(kernel: Kernel): void {
  kernel.set(At.FOLLOWS_TREE, true);
  enableRules(kernel, TEXT_KINDS | Flag.VOID_END_TAG);
}

/** The kinds of token that those rules read, beside tags. */
export const TEXT_KINDS = /* @__PURE__ */ (() => Flag.CHARACTERS | Flag.CDATA_SECTION)();
export const METADATA_KINDS = /* @__PURE__ */ (() => Flag.CHARACTERS | Flag.RAW_TEXT)();

function enableRules(
  kernel: Kernel,
  kinds: number,
  startTraits: number = Trait.ANY,
  endTraits: number = Trait.ANY,
): void {
  kernel.set(At.HAS_RULES, true);
  wantTokens(kernel, Flag.START_TAG | Flag.END_TAG | kinds, startTraits, endTraits);
}

export function wantTokens(
  kernel: Kernel,
  kinds: number,
  startTraits: number,
  endTraits: number,
): void {
  kernel.addBits(At.WANTED_KINDS, kinds);
  kernel.addBits(At.WANTED_TRAITS, startTraits);
  kernel.addBits(At.WANTED_END_TRAITS, endTraits);
}
