/** Lays text out as a browser's `innerText` does, and applies the rules that serve plain text too. */

import { nameIndexes } from "../../engine/_flat_document.ts";
import { plainBlock } from "../syntax/_blocks.ts";
import type { Handler, Rule } from "./_rule.ts";
import { Writer } from "./_writer.ts";

const Tag = /* @__PURE__ */ nameIndexes({ P: "p", TD: "td", TH: "th", TR: "tr" });
const BLANK_LINE = 2;

export class PlainWriter extends Writer {
  #line = "";
  /** What goes before that line. */
  #gap = "";
  /** What goes before the next text: line feeds, or else tabs, or else a space. */
  #breaks = 0;
  #tabs = 0;
  #hasSpace = false;
  /** Whether a cell has come since the start of the row. */
  #isInRow = false;
  #label = "";

  get isAtLineStart(): boolean {
    return this.#line === "" || this.#tabs > 0;
  }

  addText(text: string): void {
    if (this.#line === "") this.#gap = "\n".repeat(this.#breaks);
    if (this.#tabs > 0) this.#line += "\t".repeat(this.#tabs);
    else if (this.#hasSpace && this.#line !== "") this.#line += " ";
    this.#line += this.#label + text;
    this.#breaks = this.#tabs = 0;
    this.#hasSpace = false;
    this.#label = "";
  }

  addSpace(): void {
    this.#hasSpace = true;
  }

  addFormula(tex: string, isBlock: boolean): void {
    if (isBlock) this.#addApart(`$$\n${tex}\n$$`, BLANK_LINE);
    else this.addText(`$${tex}$`);
  }

  addCode(code: string): void {
    this.#addApart(code, 1);
  }

  addNoteMark(label: string): void {
    this.addText(`[${label}]`);
  }

  addNote(label: string, write: () => void): void {
    this.#label = `[${label}] `;
    write();
    this.endBlock();
  }

  breakLine(): void {
    this.#endLine(Math.min(this.#breaks + 1, BLANK_LINE));
  }

  endBlock(): void {
    this.#endLine(BLANK_LINE);
  }

  override endPart(): void {
    this.#endLine(1);
  }

  protected passEdge(element: number, isStart: boolean): void {
    const name = this.page.name(element);
    if (name === Tag.TD || name === Tag.TH) {
      if (isStart && this.#isInRow) this.#tabs++;
      this.#isInRow = true;
    } else {
      this.#endLine(name === Tag.P ? BLANK_LINE : 1);
      if (name === Tag.TR) this.#isInRow = false;
    }
  }

  protected startRule(rule: Rule): Handler {
    return rule.serves === "both" ? rule.start(this) : () => "pass";
  }

  #addApart(text: string, breaks: number): void {
    this.#endLine(breaks);
    this.addText(text);
    this.#endLine(breaks);
  }

  #endLine(breaks: number): void {
    if (this.#line !== "") this.addPart(plainBlock(this.#line), { gap: this.#gap });
    this.#line = "";
    this.#breaks = Math.max(this.#breaks, breaks);
    this.#tabs = 0;
  }
}
