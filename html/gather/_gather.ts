/** Kernel code: hands each token on the tape to the rules for links and text. */

import { followEndTag, followStartTag, isForeign } from "../elements/_foreign_content.ts";
import { hasTrait } from "../elements/_names.ts";
import * as Trait from "../elements/_traits.ts";
import { clear, END, sizeOf, START } from "../kernel/_buffers.ts";
import * as At from "../kernel/_memory_map.ts";
import type { i32 } from "../kernel/_primitives.ts";
import { get, set } from "../kernel/_primitives.ts";
import { nextToken } from "../tokenizer/_tape.ts";
import * as Token from "../tokenizer/_token.ts";
import { ANCHOR_TEXT } from "./_findings.ts";
import { boundAnchor, findAddresses, reportAnchorText } from "./_link_rules.ts";
import { addJsonLd, endJsonLd, findMetadata } from "./_metadata_rules.ts";
import { endInPre, isPreformatted, startInPre } from "./_preformatted.ts";
import { addRun, SETTLED } from "./_text_rules.ts";
import { showEndTag, showStartTag } from "./_visibility.ts";
import { buildWithEndTag, buildWithStartTag } from "./tree/_construction.ts";
import { openRoot } from "./tree/_stack.ts";

/** Fills `TEXT`, `TITLE`, `FINDINGS` and `METADATA` with what the tape holds. */
export function gather(): void {
  clear(At.TEXT);
  clear(At.TITLE);
  clear(At.FINDINGS);
  clear(At.FOUND_STRINGS);
  clear(At.METADATA);
  if (get(At.FOLLOWS_TREE) !== 0 && sizeOf(At.OPEN_ELEMENTS) === 0) openRoot();
  set(At.TEXT + SETTLED, -1);
  set(At.TITLE + SETTLED, -1);
  const end = get(At.TAPE + END);
  for (let token = get(At.TAPE + START); token < end; token += Token.SIZE) {
    const flags = get(token), element = get(token + Token.ELEMENT);
    if ((flags & Token.START_TAG) !== 0) {
      takeStartTag(token, element);
      token += get(token + Token.ATTRIBUTES_SIZE);
    } else if ((flags & Token.END_TAG) !== 0) takeEndTag(token, element);
    else if ((flags & (Token.CHARACTERS | Token.IS_SHOWN)) !== 0) addRun(token, flags);
    else if (get(At.IS_IN_JSON_LD) !== 0) addJsonLd(token);
  }
  if (sizeOf(At.ANCHOR_TEXT) > 0) reportAnchorText(ANCHOR_TEXT);
}

/** As `gather`, for a tape that the host has written from events. It lacks what the tokenizer adds. */
export function gatherForwarded(): void {
  for (let token = get(At.TAPE + START); token < get(At.TAPE + END); token = nextToken(token)) {
    const flags = get(token), element = get(token + Token.ELEMENT);
    if ((flags & Token.START_TAG) !== 0) followStartTag(token, element);
    else if ((flags & Token.END_TAG) !== 0) followEndTag(token, element);
    else if ((flags & Token.CDATA_SECTION) !== 0 && (get(At.IS_XHTML) !== 0 || isForeign())) {
      set(token, flags | Token.IS_SHOWN);
    }
  }
  gather();
}

/** @inline */
function followsTree(): boolean {
  return get(At.FOLLOWS_TREE) !== 0 && get(At.TEMPLATE_DEPTH) === 0;
}

/** @inline */
function takeStartTag(tag: i32, element: i32): void {
  if (followsTree()) buildWithStartTag(tag, element);
  showStartTag(tag, element);
  if (isPreformatted() || hasTrait(element, Trait.PREFORMATTED)) startInPre(tag, element);
  if (get(At.IS_IN_ANCHOR) !== 0 && hasTrait(element, Trait.BOUNDS_ANCHOR)) {
    boundAnchor(element, false);
  }
  if (hasTrait(element, get(At.LINK_TRAITS))) findAddresses(tag, element);
  if (get(At.WANTS_METADATA) !== 0) findMetadata(tag, element);
}

/** @inline */
function takeEndTag(tag: i32, element: i32): void {
  if (isPreformatted()) endInPre(tag, element);
  showEndTag(tag, element);
  if (followsTree()) buildWithEndTag(tag, element);
  if (get(At.IS_IN_JSON_LD) !== 0) endJsonLd();
  if (get(At.IS_IN_ANCHOR) !== 0 && hasTrait(element, Trait.BOUNDS_ANCHOR)) {
    boundAnchor(element, true);
  }
}
