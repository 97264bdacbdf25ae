import { Xoshiro256PlusPlus } from "../../mod.ts";
import { balanced, document, markdown, selectors } from "./document_targets.ts";
import { fromBytes, fromJSON } from "./format_targets.ts";
import { encodings, extractors, html } from "./html_targets.ts";
import { inflater, lines } from "./io_targets.ts";
import { damagedWarc, wacz, warcShards } from "./archive_targets.ts";
import { damagedIndex, queries, search } from "./search_targets.ts";
import { urls } from "./url_target.ts";
import { utf8Links, utf8Text } from "./utf8_targets.ts";
import { warc } from "./warc_target.ts";

/** Each makes one case from a generator, and checks it against an oracle. */
export const TARGETS = {
  html,
  extractors,
  balanced,
  document,
  markdown,
  selectors,
  encodings,
  urls,
  utf8Links,
  utf8Text,
  inflater,
  lines,
  warc,
  damagedWarc,
  warcShards,
  wacz,
  search,
  damagedIndex,
  queries,
  fromBytes,
  fromJSON,
};

export async function runCase(target: string, seed: number): Promise<void> {
  try {
    await TARGETS[target](new Xoshiro256PlusPlus(seed));
  } catch (cause) {
    throw new Error(`To repeat this: npm run fuzz -- ${target} --seed ${seed}`, { cause });
  }
}
