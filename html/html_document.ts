/** A page as a browser builds it. It cannot be changed, and it stays valid after later parses. */
export interface HtmlDocument {
  /** The `html` element. */
  readonly documentElement: HtmlElement;
  /** The first element that matches a CSS selector, or `null`. A bad selector throws a `SyntaxError`. */
  querySelector(selector: string): HtmlElement | null;
  /** The elements that match a CSS selector, in the order of the page. */
  querySelectorAll(selector: string): HtmlElement[];
}

/** An element of a document, with the DOM's names and meanings. One element is always the same object. */
export interface HtmlElement {
  /** The name. It is in lower case, apart from the mixed-case names of `svg`. */
  readonly localName: string;
  /** The attributes, in the order of the tag. */
  readonly attributes: ReadonlyMap<string, string>;
  /** All the text within it, with scripts and hidden text, and with its white space as it is. */
  readonly textContent: string;
  /**
   * The text that a reader sees in it, as `extractText` gives it with `skipHidden` and `paragraphs`. As in
   * the DOM, an element that is not rendered at all gives its `textContent`.
   */
  readonly innerText: string;
  /** The element as it stands in the source. An implied tag is not there. */
  readonly outerHTML: string;
  /** The source between its tags. */
  readonly innerHTML: string;
  /** It is `null` for the `html` element. */
  readonly parentElement: HtmlElement | null;
  /** The child elements. A `template` has none. */
  readonly children: HtmlElement[];
  /** The next child of its parent, or `null`. */
  readonly nextElementSibling: HtmlElement | null;
  /** The child of its parent before it, or `null`. */
  readonly previousElementSibling: HtmlElement | null;
  /** The value of an attribute, with character references decoded, or `null`. */
  getAttribute(name: string): string | null;
  /** The first descendant that matches a CSS selector, or `null`. A bad selector throws a `SyntaxError`. */
  querySelector(selector: string): HtmlElement | null;
  /** The descendants that match a CSS selector, in the order of the page. */
  querySelectorAll(selector: string): HtmlElement[];
  /** Whether the element matches a CSS selector. */
  matches(selector: string): boolean;
  /** The element or its nearest ancestor that matches a CSS selector, or `null`. */
  closest(selector: string): HtmlElement | null;
}
