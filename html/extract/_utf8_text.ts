import { ByteList } from "../../internal/byte_list.ts";
import type { RuleOutput } from "../engine/_rule_output.ts";
import { spaceSize } from "../engine/_strings.ts";
import { addText } from "../engine/_utf8_output.ts";
import { Extractor } from "./_extractor.ts";
import { TextCollector } from "./_text_collector.ts";

/** A `TextExtractor` with both options, whose text stays UTF-8. Read it when the page has ended. */
export class Utf8TextExtractor extends Extractor {
  readonly #collector: Utf8TextCollector;

  constructor() {
    const collector = new Utf8TextCollector(true, true);
    super(collector);
    this.#collector = collector;
  }

  /** The next page overwrites it. A lone surrogate has the three bytes that its number would have. */
  get text(): Uint8Array {
    return trim(this.#collector.text.content);
  }

  get title(): string {
    return this.#collector.title.text;
  }
}

class Utf8TextCollector extends TextCollector {
  readonly text = new ByteList();

  override startDocument(): void {
    super.startDocument();
    this.text.size = 0;
  }

  override load(output: RuleOutput): void {
    addText(output, this.text);
    this.title.load(output);
  }

  override advance(output: RuleOutput): void {
    this.title.advance(output);
  }
}

/** As `String.prototype.trim`. */
function trim(text: Uint8Array): Uint8Array {
  let start = 0;
  let end = text.length;
  for (let size; start < end && (size = spaceSize(text, start)) > 0;) start += size;
  while (start < end) {
    let last = end - 1;
    while (text[last] >> 6 === 2) last--;
    if (spaceSize(text, last) === 0) break;
    end = last;
  }
  return text.subarray(start, end);
}
