import { ByteList } from "../../internal/byte_list.ts";
import { LongKeys } from "../../internal/long_keys.ts";
import { ATTRIBUTES } from "../abi/_attributes.ts";
import { KNOWN_NAMES } from "../abi/_names.ts";
import { LinkValue } from "../abi/_records.ts";
import { Trait } from "../abi/_traits.ts";
import type { Kernel } from "../engine/_kernel.ts";
import type { RuleOutput } from "../engine/_rule_output.ts";
import { enableLinkRules } from "../engine/_settings.ts";
import { decodeUtf8 } from "../engine/_strings.ts";
import { addLinkValues, type LinkValueTaker } from "../engine/_utf8_output.ts";
import { Page } from "../events/_page.ts";
import { refreshAddress } from "../url/_addresses.ts";
import { isPlainUrl } from "../url/_plain_address.ts";
import { createResolver, type Resolve } from "../url/_resolve.ts";
import { UrlLines } from "../url/_url_lines.ts";
import { type AttributeList, attributesOn, type EventCollector } from "./_event_feed.ts";
import { Extractor } from "./_extractor.ts";
import { isFollowed, toFollow } from "./_outlinks.ts";

const IS_FOLLOWED = /* @__PURE__ */ KNOWN_NAMES.map(({ name }) => isFollowed(name));

/** Finds the URLs of `LinkExtractor.outlinks`, and makes no object and no string for an ordinary link. */
export class Utf8LinkExtractor extends Extractor {
  readonly #found: AddressCollector;
  readonly #urls = new UrlLines();

  constructor() {
    const found = new AddressCollector();
    super(found);
    this.#found = found;
  }

  /** Each URL has a line feed after it. The next call overwrites them. */
  outlinks(pageUrl: string): Uint8Array {
    const found = this.#found;
    const { encoding } = found.page;
    let resolver: Resolve | undefined;
    const resolve: Resolve = (address) =>
      (resolver ??= createResolver(pageUrl, found.base, encoding))(address);
    const base = found.base === null && isPlainUrl(pageUrl) ? pageUrl : resolve("") ?? "";
    const longAddresses = new LongKeys("links");
    return this.#urls.resolve(
      found.texts.content,
      found.ranges,
      base,
      (start, end) => toFollow(resolve(longAddresses.check(found.textAt(start, end)))),
    );
  }
}

class AddressCollector implements EventCollector, LinkValueTaker {
  readonly kinds = 0;
  readonly urgentTraits = 0;
  readonly attributes: AttributeList[] = [attributesOn(Trait.HOLDS_LINK, ATTRIBUTES.links)];
  page = new Page(false);
  base: string | null = null;
  readonly texts = new ByteList();
  /** The start and the end in `texts` of each address to follow. */
  ranges: number[] = [];
  #isInert = false;
  #hasRefresh = false;

  startDocument(page: Page): void {
    this.page = page;
    this.base = null;
    this.texts.size = 0;
    this.ranges = [];
    this.#hasRefresh = false;
  }

  endDocument(): void {}

  open(kernel: Kernel): void {
    enableLinkRules(kernel, Trait.HOLDS_LINK, false);
  }

  load(output: RuleOutput): void {
    addLinkValues(output, this.texts, this);
  }

  advance(): void {}

  take(kind: number, name: number, start: number, end: number): void {
    if (kind === LinkValue.ADDRESS) {
      if (IS_FOLLOWED[name] && !this.#isInert) this.ranges.push(start, end);
      this.#isInert = false;
    } else if (kind === LinkValue.INERT) this.#isInert = true;
    else if (kind === LinkValue.BASE) this.base ??= this.textAt(start, end);
    else if (kind === LinkValue.REFRESH && !this.#hasRefresh) this.#takeRefresh(start, end);
  }

  textAt(start: number, end: number): string {
    return decodeUtf8(this.texts.bytes.subarray(start, end), true);
  }

  #takeRefresh(start: number, end: number): void {
    const address = refreshAddress(this.textAt(start, end));
    const { size } = this.texts;
    if (address === null) return;
    this.#hasRefresh = true;
    this.texts.add(new TextEncoder().encode(address));
    this.ranges.push(size, this.texts.size);
  }
}
