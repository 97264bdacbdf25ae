import * as Trait from "../elements/_traits.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { GatheredText } from "./_gathered_text.ts";
import { type Gatherer, TEXT_KINDS } from "./_gatherer.ts";
import { Page } from "./_page.ts";
import { MAX_DEPTH } from "./tree/_stack.ts";

const STYLE_ATTRIBUTES = ["style", "hidden", "open", "popover", "display", "visibility"];

/** Takes the text and the title of a page from the kernel. */
export class TextGatherer implements Gatherer {
  page: Page = new Page(false);
  readonly kinds: number = TEXT_KINDS;
  readonly traits = 0;
  readonly attributes: Gatherer["attributes"];
  text: GatheredText = new GatheredText(At.TEXT);
  title: GatheredText = new GatheredText(At.TITLE);
  readonly #skipHidden: boolean;
  readonly #paragraphs: boolean;

  constructor(skipHidden: boolean, paragraphs: boolean) {
    this.#skipHidden = skipHidden;
    this.#paragraphs = paragraphs;
    this.attributes = skipHidden || paragraphs ? [[Trait.ANY, ...STYLE_ATTRIBUTES]] : [];
  }

  startDocument(): void {
    this.text = new GatheredText(At.TEXT);
    this.title = new GatheredText(At.TITLE);
  }

  prepare(kernel: Kernel): void {
    kernel.set(At.WANTS_TEXT, true);
    kernel.set(At.WANTS_TITLE, true);
    kernel.set(At.SKIPS_HIDDEN, this.#skipHidden);
    kernel.set(At.HAS_PARAGRAPHS, this.#paragraphs);
    kernel.set(At.FOLLOWS_TREE, this.#skipHidden || this.#paragraphs);
    this.text.prepare(kernel);
    this.title.prepare(kernel);
  }

  collect(kernel: Kernel): void {
    if (kernel.get(At.IS_TOO_DEEP)) {
      throw new RangeError(`Cannot lay out a page whose elements nest more than ${MAX_DEPTH} deep`);
    }
    this.text.collect(kernel);
    this.title.collect(kernel);
  }
}
