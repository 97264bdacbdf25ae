import { counted, quote } from "../../internal/printable.ts";
import type { Findings } from "../output/_report.ts";
import type { Input } from "./_input.ts";

/** Common Crawl answers a client that asks too much with 403. More requests prolong the block. */
const REFUSALS = [401, 403, 429, 503];
const MOST_IN_A_ROW = 10;

interface Host {
  inARow: number;
  status?: number;
  unasked: number;
}

/** Stops asking a host that keeps refusing. */
export class RefusingHosts {
  readonly #hosts = new Map<string, Host>();

  get unasked(): number {
    return [...this.#hosts.values()].reduce((sum, { unasked }) => sum + unasked, 0);
  }

  /** Takes the end of an input. */
  note(input: Input, { status }: Findings): void {
    const host = this.#hostOf(input);
    if (host === undefined || host.inARow >= MOST_IN_A_ROW) return;
    host.inARow = REFUSALS.includes(status ?? 0) ? host.inARow + 1 : 0;
    host.status = status;
  }

  /** It is asked once for each input, and counts those that it leaves out. */
  leavesOut(input: Input): boolean {
    const host = this.#hostOf(input);
    if (host === undefined || host.inARow < MOST_IN_A_ROW) return false;
    host.unasked++;
    return true;
  }

  explain(): string[] {
    return [...this.#hosts].filter(([, { unasked }]) => unasked > 0).map(([name, host]) =>
      `stopped asking ${quote(name)}: it has refused ${MOST_IN_A_ROW} inputs in a row, the last ` +
      `with HTTP status ${host.status}. ${
        counted(host.unasked, "more input")
      } of it had no request. ` +
      "Check your access, or wait and use fewer --jobs if it limits the rate"
    );
  }

  #hostOf({ path, isUrl }: Input): Host | undefined {
    if (!isUrl) return undefined;
    const { host } = new URL(path);
    if (!this.#hosts.has(host)) this.#hosts.set(host, { inARow: 0, unasked: 0 });
    return this.#hosts.get(host);
  }
}
