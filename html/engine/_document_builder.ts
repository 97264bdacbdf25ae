import { At } from "../abi/_memory_map.ts";
import { Flag, Gap, TextBuffer, Token } from "../abi/_records.ts";
import { FlatDocument } from "./_flat_document.ts";
import { bufferEnd, bufferStart, bufferWords, type Kernel } from "./_kernel.ts";
import { checkDepth } from "./_rule_output.ts";
import { Scratch } from "./_scratch.ts";
import { enableTextRules, wantTokens } from "./_settings.ts";
import { readBuffer, readString } from "./_strings.ts";
import type { TapeReader } from "./_token_stream.ts";

/** The bytes that may lie between the four arrays. */
const PADDING = 24;

/** Lets the kernel build the document of one page, and copies it out. */
export class DocumentBuilder implements TapeReader {
  readonly stopped = false;
  /** It is there after the last input. */
  document: FlatDocument | undefined;
  readonly #size: number;
  readonly #isQuirks: (doctype: string | null) => boolean;
  readonly #scratch: Scratch | undefined;
  #isModeKnown = false;

  /** `size` is about that of the page. Without `scratch`, the document gets memory of its own. */
  constructor(size: number, isQuirks: (doctype: string | null) => boolean, scratch?: Scratch) {
    this.#scratch = scratch;
    this.#size = size;
    this.#isQuirks = isQuirks;
  }

  open(kernel: Kernel): void {
    kernel.set(At.BUILDS_DOCUMENT, true);
    enableTextRules(kernel, true, true);
    wantTokens(kernel, Flag.RAW_TEXT | Flag.DOCTYPE, 0, 0);
    kernel.run.startDocument(this.#size);
    kernel.set(At.TEXT + TextBuffer.GAP, Gap.LINE_START);
  }

  /** Only a doctype that comes before all tags and text counts. */
  preview(kernel: Kernel): void {
    const end = bufferEnd(kernel, At.TAPE);
    for (let at = bufferStart(kernel, At.TAPE); !this.#isModeKnown && at < end; at += Token.SIZE) {
      const flags = kernel.get(at + Token.FLAGS);
      const text = readString(kernel, kernel.get(at + Token.START), kernel.get(at + Token.END));
      if (flags & Flag.CHARACTERS && !/[^\t\n\f\r ]/.test(text)) continue;
      this.#isModeKnown = true;
      const isQuirks = this.#isQuirks(flags & Flag.DOCTYPE ? text : null);
      kernel.set(At.IS_QUIRKS, isQuirks && !kernel.get(At.IS_XHTML));
    }
  }

  read(kernel: Kernel): void {
    checkDepth(kernel);
    if (!kernel.get(At.IS_CLOSED)) return;
    kernel.run.flattenDocument();
    const parts = [At.SOURCE, At.DECODED_SOURCE, At.TEXT].map((buffer) =>
      kernel.bytes.subarray(bufferStart(kernel, buffer), bufferEnd(kernel, buffer))
    );
    const [source, decoded, shown] = parts;
    const shownStart = source.length + decoded.length;
    const elements = bufferWords(kernel, At.ELEMENT_RECORDS);
    const attributes = bufferWords(kernel, At.ATTRIBUTE_RECORDS);
    const runs = bufferWords(kernel, At.RUN_RECORDS);
    const sizeOfRecords = elements.byteLength + attributes.byteLength + runs.byteLength;
    const scratch = this.#scratch ??
      new Scratch(shownStart + shown.length + sizeOfRecords + PADDING);
    const bytes = scratch.bytes(shownStart + shown.length);
    bytes.set(source);
    bytes.set(decoded, source.length);
    bytes.set(shown, shownStart);
    this.document = new FlatDocument({
      elements: scratch.copyOf(elements),
      attributes: scratch.copyOf(attributes),
      runs: scratch.copyOf(runs),
      scratch,
      bytes,
      sourceSize: source.length,
      shownStart,
      ownNames: readBuffer(kernel, At.OWN_NAMES),
      isQuirks: kernel.get(At.IS_QUIRKS) !== 0,
      hasLoneSurrogates: kernel.get(At.HAS_LONE_SURROGATES) !== 0,
    });
  }
}
