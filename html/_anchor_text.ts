import { CollapsedText } from "./_collapsed_text.ts";
import { Visibility } from "./_visibility.ts";
import type { ElementType } from "./elements.ts";

/** Gathers what a reader sees within each `a` of one document. */
export class AnchorText {
  readonly #visibility: Visibility;
  #anchor: { readonly link: { text?: string }; readonly text: CollapsedText } | null = null;
  #lastHasContent = false;
  /** The tables that are open within the anchor. */
  #tables = 0;

  constructor(xhtml: boolean) {
    this.#visibility = new Visibility(xhtml);
  }

  start(element: ElementType, attributes: ReadonlyMap<string, string>, selfClosing: boolean): void {
    this.#lastHasContent = this.#visibility.start(element, attributes, selfClosing);
    if (element.name === "table") this.#tables++;
    else this.#closeAt(element);
  }

  /** Gives `link` the text of the `a` that has just started. */
  open(link: { text?: string }): void {
    this.#anchor = { link, text: new CollapsedText() };
    this.#tables = 0;
    if (!this.#lastHasContent) this.close();
  }

  end(element: ElementType): void {
    this.#visibility.end(element);
    if (element.name !== "table") this.#closeAt(element);
    else if (this.#tables-- === 0) this.close();
  }

  characters(source: string, offset: number, length: number, flowBroken: boolean): void {
    if (this.#anchor === null || !this.#visibility.isVisible) return;
    if (this.#visibility.takeBreak(flowBroken)) this.#anchor.text.separate(" ");
    this.#anchor.text.add(source, offset, offset + length);
  }

  cdataSection(source: string, offset: number, length: number): void {
    if (this.#visibility.showsCdata) this.characters(source, offset, length, false);
  }

  close(): void {
    if (this.#anchor !== null) this.#anchor.link.text = this.#anchor.text.toString();
    this.#anchor = null;
  }

  /** A browser carries an open link past any tag but another `a`, and the edge of its own cell. */
  #closeAt({ name }: ElementType): void {
    if (this.#anchor === null) return;
    const isCellEdge = this.#tables === 0 && (name === "td" || name === "th" || name === "tr");
    if (name === "a" || isCellEdge) this.close();
  }
}
