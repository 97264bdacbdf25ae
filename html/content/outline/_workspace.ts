import { WORD } from "../../../internal/layout.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { Block, Element } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import { BlockColumns, ElementColumns } from "./_columns.ts";
import { type ContentKernel, createKernel } from "./_kernel.ts";

/** Wasm memory never shrinks. A kernel that has grown past this is not kept for the next page. */
const LARGEST_SPARE = 0x800000; // 8 MiB
/** Nearly every page has fewer elements, and fewer runs. */
const LEAST_ROWS = 4096;
/** Columns that start a multiple of 4 KiB apart would compete for one place in the processor's cache. */
const STAGGER = 16;

/** A kernel with its columns. It holds one page at a time. So a page needs no arrays of its own. */
export class Workspace {
  static #spare: Workspace | undefined;
  readonly kernel: ContentKernel = createKernel();
  #elementRows = 0;
  #blockRows = 0;
  #heapStart = 0;
  #columns: { elements: ElementColumns; blocks: BlockColumns } | undefined;
  #weights: Int8Array | undefined;

  /** It has room for the rows of the page, and an empty heap. It may overwrite the page before. */
  static for(page: FlatDocument): Workspace {
    const workspace = Workspace.#spare ?? new Workspace();
    Workspace.#spare = undefined;
    // A page has no more blocks than runs.
    const runs = page.runsEnd(0);
    if (page.elementCount >= workspace.#elementRows || runs >= workspace.#blockRows) {
      workspace.#placeColumns(page.elementCount, runs);
    }
    workspace.kernel.set(At.FREE, workspace.#heapStart);
    return workspace;
  }

  /** They are valid until the kernel's memory grows. */
  get columns(): { elements: ElementColumns; blocks: BlockColumns } {
    if (this.#columns?.elements.parent.buffer === this.kernel.bytes.buffer) return this.#columns;
    return this.#columns = {
      elements: new ElementColumns(this.kernel, this.#elementRows),
      blocks: new BlockColumns(this.kernel, this.#blockRows),
    };
  }

  useWeights(weights: Int8Array): void {
    if (weights === this.#weights) return;
    new Int8Array(this.kernel.bytes.buffer, At.WEIGHTS).set(weights);
    this.#weights = weights;
  }

  /** The kernel has run for the last time on this page. The columns stay valid until the next page starts. */
  finish(): void {
    if (this.kernel.bytes.length <= LARGEST_SPARE) Workspace.#spare = this;
    else this.kernel.release();
  }

  #placeColumns(elements: number, blocks: number): void {
    const { kernel } = this;
    const elementRows = this.#elementRows = Math.max(this.#elementRows, rowsFor(elements));
    const blockRows = this.#blockRows = Math.max(this.#blockRows, rowsFor(blocks));
    let address = At.SIZE;
    for (let column = 0; column < Block.SIZE; column += WORD) {
      kernel.set(At.COLUMNS + column, address);
      address += WORD * (column < Element.SIZE ? elementRows : blockRows);
    }
    if (address > kernel.bytes.length) kernel.grow(address);
    this.#heapStart = address;
    this.#columns = undefined;
  }
}

function rowsFor(count: number): number {
  return LEAST_ROWS * Math.ceil((count + 1) / LEAST_ROWS) + STAGGER;
}
