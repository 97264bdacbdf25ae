import { type Element, knownElement, SLOT_COUNT } from "./_element.ts";
import { BREAKOUT_NAMES, isListed, TABLE_PART_NAMES } from "./_element_names.ts";

const MATH = /* @__PURE__ */ knownElement("math");
const SVG = /* @__PURE__ */ knownElement("svg");

/** The attributes that decide whether an element is HTML. */
export const DECIDING_ATTRIBUTES: readonly string[] = ["encoding", "color", "face", "size"];

type Attributes = ReadonlyMap<string, string>;
type Namespace = "html" | "svg" | "math";

/** An open element, from the outermost `svg` or `math` inwards. */
interface OpenElement {
  /** The name, with a "/" in front if it is an HTML element. */
  readonly key: string;
  readonly namespace: Namespace;
  /** Whether start tags within it are HTML: it is HTML itself, or an integration point. */
  readonly holdsHtml: boolean;
  /** The indices of the nearest ones, at or below it, or -1. They keep each end tag constant time. */
  readonly sameKey: number;
  readonly html: number;
  readonly scopeBoundary: number;
}

/**
 * Follows which elements are HTML, by the standard's "rules for parsing tokens in foreign content".
 * Only in HTML do `title`, `style` and `script` hold raw text, and only outside it is CDATA real.
 *
 * Within `svg` and `math` it keeps a stack. Outside, where a browser has a tree, it only counts the open
 * elements of each name: that tells a stray end tag from one that closes an ancestor of the `svg`.
 */
export class ForeignContent {
  readonly #stack: OpenElement[] = [];
  #innermostByKey: Map<string, number> | undefined;
  readonly #openOutside = new Array<number>(SLOT_COUNT).fill(0);

  /** The number of open elements from the outermost `svg` or `math` inwards. */
  get depth(): number {
    return this.#stack.length;
  }

  /** Whether the current element is a foreign one that is no integration point. */
  get isForeign(): boolean {
    return this.#stack.length > 0 && !this.#stack[this.#stack.length - 1].holdsHtml;
  }

  /** Whether an HTML element of this kind is open outside `svg` and `math`. */
  isOpen(element: Element): boolean {
    return this.#openOutside[element.slot] > 0;
  }

  /** Takes a start tag, and tells whether it makes an HTML element. */
  start(element: Element, attributes: Attributes, selfClosing: boolean): boolean {
    if (this.#stack.length > 0 || element === SVG || element === MATH) {
      return this.#startWithin(element, attributes, selfClosing);
    }
    this.#openOutside[element.slot]++;
    return true;
  }

  /** Takes an end tag. */
  end(element: Element): void {
    if (this.#stack.length > 0) this.#endWithin(element);
    else if (this.#openOutside[element.slot] > 0) this.#openOutside[element.slot]--;
  }

  #startWithin(element: Element, attributes: Attributes, selfClosing: boolean): boolean {
    const { name } = element;
    const current = this.#stack.at(-1);
    let namespace: Namespace = name === "svg" || name === "math" ? name : "html";
    if (current !== undefined && !takesAsHtml(current, name)) {
      if (breaksOut(name, attributes)) {
        this.#closeForeignElements();
        return this.start(element, attributes, selfClosing);
      }
      namespace = current.namespace;
    }
    if (namespace === "html") this.#startHtml(element);
    else if (!selfClosing) {
      this.#push(name, namespace, isIntegrationPoint(name, namespace, attributes));
    }
    return namespace === "html";
  }

  /** HTML within an integration point, with the commonest of the end tags that a browser implies. */
  #startHtml({ name, isVoid, breaksFlow }: Element): void {
    if (isListed(name, "html head body frameset ")) return;
    if (isListed(name, TABLE_PART_NAMES) && this.#innermost("/table") < 0) return;
    if (breaksFlow && !isListed(name, "br legend optgroup option ")) this.#closeInScope("/p");
    const { key } = this.#stack.at(-1)!;
    const sibling = key === `/${name}`
      ? /^(?:li|d[dt]|option|a|h\d)$/.test(name)
      : /^\/d[dt]d[dt]$/.test(key + name);
    if (sibling) this.#closeInScope(key);
    if (!isVoid) this.#push(`/${name}`, "html", true);
  }

  #endWithin(element: Element): void {
    const { name } = element;
    if (name === "p" || name === "br") {
      this.#closeForeignElements();
      if (this.#stack.length === 0) return this.end(element);
    }
    const current = this.#stack.at(-1)!;
    const foreign = this.#innermost(name);
    if (foreign > current.html) return this.#closeFrom(foreign);

    // The rules for HTML. An integration point stops any end tag but those of tables and templates.
    const unstoppable = isListed(name, `${TABLE_PART_NAMES}table template `);
    const html = this.#innermost(`/${name}`);
    if (html >= 0) {
      if (unstoppable || html > current.scopeBoundary) this.#closeFrom(html);
    } else if (
      (unstoppable || current.scopeBoundary < 0) && this.#openOutside[element.slot] > 0 &&
      !element.isVoid && !isListed(name, "html head body form ")
    ) {
      this.#closeFrom(0);
      this.end(element);
    }
  }

  #innermost(key: string): number {
    return this.#innermostByKey?.get(key) ?? -1;
  }

  #push(key: string, namespace: Namespace, holdsHtml: boolean): void {
    const index = this.#stack.length;
    const parent = this.#stack.at(-1);
    const isBoundary = namespace !== "html" && (holdsHtml || isAnnotation(key, namespace));
    this.#stack.push({
      key,
      namespace,
      holdsHtml,
      sameKey: this.#innermost(key),
      html: namespace === "html" ? index : parent?.html ?? -1,
      scopeBoundary: isBoundary ? index : parent?.scopeBoundary ?? -1,
    });
    (this.#innermostByKey ??= new Map()).set(key, index);
  }

  #closeInScope(key: string): void {
    const index = this.#innermost(key);
    if (index > this.#stack.at(-1)!.scopeBoundary) this.#closeFrom(index);
  }

  #closeForeignElements(): void {
    while (this.isForeign) this.#closeFrom(this.#stack.length - 1);
  }

  #closeFrom(index: number): void {
    while (this.#stack.length > index) {
      const { key, sameKey } = this.#stack.pop()!;
      if (sameKey < 0) this.#innermostByKey!.delete(key);
      else this.#innermostByKey!.set(key, sameKey);
    }
  }
}

function isAnnotation(name: string, namespace: Namespace): boolean {
  return namespace === "math" && name === "annotation-xml";
}

/** The "tree construction dispatcher", for a start tag. */
function takesAsHtml({ key, namespace, holdsHtml }: OpenElement, name: string): boolean {
  if (isAnnotation(key, namespace)) return holdsHtml || name === "svg";
  return holdsHtml && !(namespace === "math" && (name === "mglyph" || name === "malignmark"));
}

function breaksOut(name: string, attributes: Attributes): boolean {
  if (name !== "font") return isListed(name, BREAKOUT_NAMES);
  return attributes.has("color") || attributes.has("face") || attributes.has("size");
}

function isIntegrationPoint(name: string, namespace: Namespace, attributes: Attributes): boolean {
  if (!isAnnotation(name, namespace)) {
    return isListed(name, namespace === "svg" ? "foreignobject desc title " : "mi mo mn ms mtext ");
  }
  return /^(?:text\/html|application\/xhtml\+xml)$/i.test(attributes.get("encoding") ?? "");
}
