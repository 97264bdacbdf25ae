import { inWords } from "../../internal/layout.ts";
import { AttributeRecord, ElementRecord, RunRecord } from "../abi/_document.ts";
import { KNOWN_NAMES, knownName } from "../abi/_names.ts";
import { Style } from "../abi/_style.ts";
import type { Scratch } from "./_scratch.ts";
import { decodeUtf8, readShortAscii } from "./_strings.ts";

/** The arrays that `abi/_document.ts` describes, and what goes with them. */
export interface DocumentParts {
  readonly elements: Int32Array;
  readonly attributes: Int32Array;
  readonly runs: Int32Array;
  readonly bytes: Uint8Array;
  /** The page's source is the start of `bytes`. */
  readonly sourceSize: number;
  /** The visible text is the end of `bytes`, from here on. */
  readonly shownStart: number;
  readonly ownNames: string;
  readonly isQuirks: boolean;
  readonly hasLoneSurrogates: boolean;
  /** It holds the arrays, and what is made of them. */
  readonly scratch: Scratch;
}

const ELEMENT = /* @__PURE__ */ inWords(ElementRecord);
const ATTRIBUTE = /* @__PURE__ */ inWords(AttributeRecord);
const RUN = /* @__PURE__ */ inWords(RunRecord);
const SHORT_VALUE = 256;
const FEW_NAMES = 2000;
const TEMPLATE = /* @__PURE__ */ nameIndex("template");

/** The index that a known name has in every document. */
export function nameIndex(name: string): number {
  return knownName(name)!.index;
}

export function nameIndexes<Key extends string>(names: Record<Key, string>): Record<Key, number> {
  const entries = Object.entries<string>(names).map(([key, name]) => [key, nameIndex(name)]);
  return Object.fromEntries(entries);
}

/**
 * The typed reader of a document. Elements, attributes and runs of text are indexes. Elements and runs
 * are in tree order, and the root is element 0. -1 stands for none.
 */
export class FlatDocument {
  readonly bytes: Uint8Array;
  readonly sourceSize: number;
  readonly shownStart: number;
  readonly isQuirks: boolean;
  readonly elementCount: number;
  readonly scratch: Scratch;
  readonly #elements: Int32Array;
  readonly #attributes: Int32Array;
  readonly #runs: Int32Array;
  readonly #hasLoneSurrogates: boolean;
  /** A space follows each name. */
  readonly #ownNames: string;
  #spellings: string[] | undefined;
  #ownIndexes: Map<string, number> | undefined;

  constructor(parts: DocumentParts) {
    this.bytes = parts.bytes;
    this.sourceSize = parts.sourceSize;
    this.shownStart = parts.shownStart;
    this.isQuirks = parts.isQuirks;
    this.elementCount = parts.elements.length / ELEMENT.SIZE;
    this.scratch = parts.scratch;
    this.#elements = parts.elements;
    this.#attributes = parts.attributes;
    this.#runs = parts.runs;
    this.#hasLoneSurrogates = parts.hasLoneSurrogates;
    this.#ownNames = parts.ownNames;
  }

  /** For a kernel that reads the page. */
  get records(): Pick<DocumentParts, "elements" | "attributes" | "runs"> {
    return { elements: this.#elements, attributes: this.#attributes, runs: this.#runs };
  }

  /** The index of a name in lower case, or -1 if nothing in the page has it. */
  indexOfName(name: string): number {
    const known = knownName(name);
    if (known !== undefined) return known.index;
    // Most names that rules ask for are on few pages, and this search saves making the map.
    if (this.#ownNames.length < FEW_NAMES && !this.#ownNames.includes(name)) return -1;
    this.#ownIndexes ??= new Map(this.#splitNames().map((it, i) => [it, KNOWN_NAMES.length + i]));
    return this.#ownIndexes.get(name) ?? -1;
  }

  spelling(name: number): string {
    return name < KNOWN_NAMES.length
      ? KNOWN_NAMES[name].name
      : this.#splitNames()[name - KNOWN_NAMES.length];
  }

  name(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.NAME];
  }

  /** The bits of `Style`. */
  style(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.STYLE];
  }

  parent(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.PARENT];
  }

  /** The element after its last descendant. The content of a template counts as descendants here. */
  end(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.END];
  }

  /** The DOM does not count the content of a template as its children. */
  isTemplate(element: number): boolean {
    return this.name(element) === TEMPLATE && (this.style(element) & Style.IS_FOREIGN) === 0;
  }

  /** The first element from `start` on that has this name, or `end`. It skips the content of templates. */
  findElement(start: number, end: number, name: number | undefined): number {
    if (name === undefined) return start;
    const elements = this.#elements;
    const { NAME, SIZE } = ELEMENT;
    const template = TEMPLATE;
    for (let element = start; element < end; element++) {
      const found = elements[element * SIZE + NAME];
      if (found === name) return element;
      if (found === template && this.isTemplate(element)) element = this.end(element) - 1;
    }
    return end;
  }

  /** All with this name, outside templates. */
  elementsNamed(name: number): number[] {
    const found: number[] = [];
    const end = this.elementCount;
    for (let it = 0; (it = this.findElement(it, end, name)) < end; it++) found.push(it);
    return found;
  }

  firstChild(element: number): number {
    return element + 1 < this.end(element) && !this.isTemplate(element) ? element + 1 : -1;
  }

  children(element: number): number[] {
    const children: number[] = [];
    for (let child = this.firstChild(element); child >= 0; child = this.nextSibling(child)) {
      children.push(child);
    }
    return children;
  }

  nextSibling(element: number): number {
    return element > 0 && this.end(element) < this.end(this.parent(element))
      ? this.end(element)
      : -1;
  }

  /** It climbs from the last descendant of that sibling. That takes linear time for all elements together. */
  previousSibling(element: number): number {
    const parent = this.parent(element);
    let previous = element - 1;
    if (previous === parent) return -1;
    while (this.parent(previous) !== parent) previous = this.parent(previous);
    return previous;
  }

  /** The attributes of an element are `[firstAttribute, attributesEnd)`. */
  firstAttribute(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.FIRST_ATTRIBUTE];
  }

  attributesEnd(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.ATTRIBUTES_END];
  }

  /** A name may come more than once. Then the first counts. */
  findAttribute(element: number, name: number): number {
    for (let it = this.firstAttribute(element), end = this.attributesEnd(element); it < end; it++) {
      if (this.attributeName(it) === name) return it;
    }
    return -1;
  }

  attributeName(attribute: number): number {
    return this.#attributes[attribute * ATTRIBUTE.SIZE + ATTRIBUTE.NAME];
  }

  valueStart(attribute: number): number {
    return this.#attributes[attribute * ATTRIBUTE.SIZE + ATTRIBUTE.START];
  }

  valueEnd(attribute: number): number {
    return this.#attributes[attribute * ATTRIBUTE.SIZE + ATTRIBUTE.END];
  }

  value(element: number, name: number): string | null {
    const attribute = this.findAttribute(element, name);
    return attribute < 0 ? null : this.text(this.valueStart(attribute), this.valueEnd(attribute));
  }

  /** The start of a value, or `""`. It takes constant time for a value of any length. */
  shortValue(element: number, name: number): string {
    const attribute = this.findAttribute(element, name);
    if (attribute < 0) return "";
    const start = this.valueStart(attribute);
    return this.text(start, Math.min(this.valueEnd(attribute), start + SHORT_VALUE));
  }

  /** Where the element stands in the source, with and without its own tags. */
  sourceRanges(element: number): Record<"outer" | "inner", [start: number, end: number]> {
    const at = element * ELEMENT.SIZE;
    const elements = this.#elements;
    return {
      outer: [elements[at + ELEMENT.OUTER_START], elements[at + ELEMENT.OUTER_END]],
      inner: [elements[at + ELEMENT.INNER_START], elements[at + ELEMENT.INNER_END]],
    };
  }

  outerSource(element: number): string {
    return this.text(...this.sourceRanges(element).outer);
  }

  innerSource(element: number): string {
    return this.text(...this.sourceRanges(element).inner);
  }

  /** The runs within an element are `[firstRun, runsEnd)`. */
  firstRun(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.FIRST_RUN];
  }

  runsEnd(element: number): number {
    return this.#elements[element * ELEMENT.SIZE + ELEMENT.RUNS_END];
  }

  runStart(run: number): number {
    return this.#runs[run * RUN.SIZE + RUN.START];
  }

  runEnd(run: number): number {
    return this.#runs[run * RUN.SIZE + RUN.END];
  }

  /** The range that a run has in the visible text. Both ends are -1 if the run is hidden. */
  shownStartOf(run: number): number {
    return this.#runs[run * RUN.SIZE + RUN.SHOWN_START];
  }

  shownEndOf(run: number): number {
    return this.#runs[run * RUN.SIZE + RUN.SHOWN_END];
  }

  /** A range of `bytes`. */
  text(start: number, end: number): string {
    if (start >= end) return "";
    return readShortAscii(this.bytes, start, end) ?? this.decode(this.bytes.subarray(start, end));
  }

  /** Decodes bytes that were copied from `bytes`. */
  decode(bytes: Uint8Array): string {
    return decodeUtf8(bytes, this.#hasLoneSurrogates);
  }

  #splitNames(): string[] {
    return this.#spellings ??= this.#ownNames.split(" ").slice(0, -1);
  }
}
