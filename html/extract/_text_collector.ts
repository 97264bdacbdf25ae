import { ATTRIBUTES } from "../abi/_attributes.ts";
import { Trait } from "../abi/_traits.ts";
import type { Kernel } from "../engine/_kernel.ts";
import type { RuleOutput } from "../engine/_rule_output.ts";
import { enableTextRules, TEXT_KINDS } from "../engine/_settings.ts";
import { TextReader } from "../engine/_text_reader.ts";
import { type AttributeList, attributesOn, type EventCollector } from "./_event_feed.ts";

/** Takes the text and the title of a page from the kernel. */
export class TextCollector implements EventCollector {
  readonly kinds: number = TEXT_KINDS;
  readonly urgentTraits = 0;
  readonly attributes: readonly AttributeList[];
  shown: TextReader = new TextReader("TEXT");
  title: TextReader = new TextReader("TITLE");
  readonly #skipHidden: boolean;
  readonly #paragraphs: boolean;

  constructor(skipHidden: boolean, paragraphs: boolean) {
    this.#skipHidden = skipHidden;
    this.#paragraphs = paragraphs;
    this.attributes = skipHidden || paragraphs ? [attributesOn(Trait.ANY, ATTRIBUTES.style)] : [];
  }

  startDocument(): void {
    this.shown = new TextReader("TEXT");
    this.title = new TextReader("TITLE");
  }

  endDocument(): void {}

  open(kernel: Kernel): void {
    enableTextRules(kernel, this.#skipHidden, this.#paragraphs);
    this.shown.open(kernel);
    this.title.open(kernel);
  }

  load(output: RuleOutput): void {
    this.shown.load(output);
    this.title.load(output);
  }

  advance(output: RuleOutput): void {
    this.shown.advance(output);
    this.title.advance(output);
  }
}
