/** The objects that users touch. Each is a view of a `FlatDocument`. */

import { escapeControls, show, wrongType } from "../../internal/checks.ts";
import { showAs } from "../../internal/inspect.ts";
import { knownName } from "../abi/_names.ts";
import { Style } from "../abi/_style.ts";
import { normalizeName } from "../engine/_element.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import type { HtmlDocument, HtmlElement } from "../html_document.ts";
import { innerTextOf, textContentOf } from "./_element_text.ts";
import { Finder } from "./_finder.ts";
import { PageNode } from "./_node.ts";
import type { ParsedPage } from "./_parse_page.ts";
import { foreignSpelling } from "./_svg_names.ts";

/** What the views of one document share. */
class Tree {
  readonly page: ParsedPage;
  readonly finder: Finder;
  #views: (ElementView | undefined)[] | undefined;

  constructor(page: ParsedPage) {
    this.page = page;
    this.finder = new Finder(page.flat);
  }

  view(element: number): ElementView | null {
    if (element < 0) return null;
    const views = this.#views ??= new Array(this.page.flat.elementCount);
    return views[element] ??= new ElementView(this, element);
  }

  /** The first matches below `scope`, or in the whole document if that is -1. */
  find(selector: string, scope: number, limit: number): ElementView[] {
    return this.finder.find(selector, scope, limit).map((element) => this.view(element)!);
  }
}

export class DocumentView extends PageNode implements HtmlDocument {
  readonly #tree: Tree;

  constructor(page: ParsedPage) {
    super(page, 0);
    this.#tree = new Tree(page);
  }

  get documentElement(): HtmlElement {
    return this.#tree.view(0)!;
  }

  querySelector(selector: string): HtmlElement | null {
    return this.#tree.find(selector, -1, 1)[0] ?? null;
  }

  querySelectorAll(selector: string): HtmlElement[] {
    return this.#tree.find(selector, -1, Infinity);
  }

  static readonly #shown = /* @__PURE__ */ showAs(
    this,
    (view) => `HtmlDocument(${view.#tree.page.flat.elementCount} elements)`,
  );
}

class ElementView extends PageNode implements HtmlElement {
  readonly #tree: Tree;
  readonly #flat: FlatDocument;
  readonly #index: number;

  constructor(tree: Tree, index: number) {
    super(tree.page, index);
    this.#tree = tree;
    this.#flat = tree.page.flat;
    this.#index = index;
  }

  get localName(): string {
    return this.#spell(this.#flat.spelling(this.#flat.name(this.#index)));
  }

  /** Each call gives a new map, so a change of it changes nothing else. */
  get attributes(): ReadonlyMap<string, string> {
    const attributes = new Map<string, string>();
    const flat = this.#flat;
    for (let it = flat.firstAttribute(this.#index); it < flat.attributesEnd(this.#index); it++) {
      const name = this.#spell(flat.spelling(flat.attributeName(it)));
      if (!attributes.has(name)) {
        attributes.set(name, flat.text(flat.valueStart(it), flat.valueEnd(it)));
      }
    }
    return attributes;
  }

  get textContent(): string {
    return textContentOf(this.#flat, this.#index);
  }

  get innerText(): string {
    return innerTextOf(this.#flat, this.#index);
  }

  get outerHTML(): string {
    return this.#flat.outerSource(this.#index);
  }

  get innerHTML(): string {
    return this.#flat.innerSource(this.#index);
  }

  get parentElement(): HtmlElement | null {
    return this.#tree.view(this.#flat.parent(this.#index));
  }

  get children(): HtmlElement[] {
    return this.#flat.children(this.#index).map((child) => this.#tree.view(child)!);
  }

  get nextElementSibling(): HtmlElement | null {
    return this.#tree.view(this.#flat.nextSibling(this.#index));
  }

  get previousElementSibling(): HtmlElement | null {
    return this.#tree.view(this.#flat.previousSibling(this.#index));
  }

  getAttribute(name: string): string | null {
    if (typeof name !== "string") throw wrongType(name, "an attribute's name", "a string");
    const index = knownName(name)?.index ?? this.#flat.indexOfName(normalizeName(name));
    return this.#flat.value(this.#index, index);
  }

  querySelector(selector: string): HtmlElement | null {
    return this.#tree.find(selector, this.#index, 1)[0] ?? null;
  }

  querySelectorAll(selector: string): HtmlElement[] {
    return this.#tree.find(selector, this.#index, Infinity);
  }

  matches(selector: string): boolean {
    return this.#tree.finder.matcher(selector, this.#index)(this.#index);
  }

  closest(selector: string): HtmlElement | null {
    const matches = this.#tree.finder.matcher(selector, this.#index);
    let element = this.#index;
    while (element >= 0 && !matches(element)) element = this.#flat.parent(element);
    return this.#tree.view(element);
  }

  #spell(name: string): string {
    return this.#flat.style(this.#index) & Style.IS_FOREIGN ? foreignSpelling(name) : name;
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (view) => {
    const attributes = Array.from(view.attributes, ([name, value]) => ` ${name}=${show(value)}`);
    return escapeControls(`HtmlElement <${view.localName}${attributes.join("")}>`);
  });
}
