import process from "node:process";
import { counted } from "../../internal/printable.ts";
import { showStatus } from "./_print.ts";
import type { Totals } from "./_report.ts";

const FIRST_DELAY_MS = 700;
const REFRESH_MS = 200;
const WIDEST_BAR = 30;
const NARROWEST_BAR = 5;

/** Shows how far long work has come, if standard error is a terminal. Sizes are those of stored bytes. */
export class ProgressBar {
  readonly #progress: Totals["progress"];
  readonly #listedBytes: number;
  /** The inputs whose size shows only when they are opened, such as URLs. */
  readonly #unsized: number;
  readonly #start = performance.now();
  #due = Infinity;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(inputs: { size?: number }[], totals: Totals) {
    this.#progress = totals.progress;
    this.#listedBytes = inputs.reduce((sum, { size }) => sum + (size ?? 0), 0);
    this.#unsized = inputs.filter(({ size }) => size === undefined).length;
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.#due = this.#start + FIRST_DELAY_MS;
    this.#timer = setInterval(() => this.update(), REFRESH_MS);
  }

  /** The timer alone is not enough: it never fires during a run of small files. */
  update(): void {
    const now = performance.now();
    if (now < this.#due || this.#progress.bytesRead === 0) return;
    this.#due = now + REFRESH_MS / 2;
    showStatus(this.describe((now - this.#start) / 1000, (process.stderr.columns || 80) - 1));
  }

  stop(): void {
    this.#due = Infinity;
    clearInterval(this.#timer);
    showStatus("");
  }

  /** The line for the work of so many seconds, in at most `width` characters. */
  describe(seconds: number, width: number): string {
    const { bytesRead, pages } = this.#progress;
    const total = this.#estimateTotal();
    const speed = `${toSize(bytesRead / seconds)}/s`;
    const found = pages > 0 ? `  ${counted(pages, "page")}` : "";
    if (Number.isNaN(total)) return `${toSize(bytesRead)}  ${speed}${found}`.slice(0, width);

    const part = Math.min(1, bytesRead / total);
    const percent = `${Math.floor(100 * part)}%`.padStart(4);
    const left = `${toDuration(seconds / part - seconds)} left`;
    const figures = `${percent} of ${toSize(total)}  ${speed}  ${left}${found}`;
    const size = Math.min(WIDEST_BAR, width - figures.length - 3);
    const filled = Math.round(size * part);
    if (size < NARROWEST_BAR) return `${percent}  ${speed}  ${left}`.slice(0, width);
    return `[${"#".repeat(filled)}${"-".repeat(size - filled)}] ${figures}`;
  }

  /** Inputs of unknown size are taken to be like those that have been opened. `NaN` if none has a size. */
  #estimateTotal(): number {
    const { bytesSpared, sizesFound, bytesFound } = this.#progress;
    const unlisted = this.#unsized === 0 ? 0 : this.#unsized * bytesFound / sizesFound;
    return this.#listedBytes + unlisted - bytesSpared;
  }
}

function toSize(bytes: number): string {
  const units = ["kB", "MB", "GB", "TB"];
  const power = Math.max(1, Math.min(units.length, Math.floor(Math.log10(bytes) / 3)));
  return `${(bytes / 1000 ** power).toFixed(1)} ${units[power - 1]}`;
}

function toDuration(exactSeconds: number): string {
  const seconds = Math.ceil(exactSeconds);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds} s`;
  if (minutes < 60) return `${minutes} min ${seconds % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
