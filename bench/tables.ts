import type { Row } from "./job.ts";

/** The rows of one area, by the description of each runtime. */
export type AreaResults = Record<string, Row[]>;

const round = (value: number): string => String(Number(value.toPrecision(value < 100 ? 2 : 3)));

function figure(value: number, unit: Row["unit"]): string {
  if (unit === "MB") return `${round(1e9 / value)} MB/s`;
  if (unit === "peak" && value < 1024) return `${round(value)} KiB`;
  if (unit === "peak") return `${round(value / 1024)} MiB`;
  if (value >= 1e6) return `${round(value / 1e6)} ms`;
  return value >= 1e3 ? `${round(value / 1e3)} µs` : `${round(value)} ns`;
}

/** How many times better than a peer or a floor bitloom did. */
function ratio(row: Row, peer: string): number {
  return (row.peers[peer] ?? row.floor[peer]) / row.ours;
}

export const showRatio = (times: number): string => `${times.toFixed(times < 10 ? 2 : 0)}×`;

export function toMarkdown([head, ...lines]: string[][]): string {
  return [head, head.map(() => "---"), ...lines].map((line) => `| ${line.join(" | ")} |`).join(
    "\n",
  );
}

/** A Markdown table, with a line for each job and each of its peers and floors. */
export function toTable(results: AreaResults, java: Record<string, number>): string {
  const runtimes = Object.values(results);
  const lines = runtimes[0].flatMap((first) => {
    const rows = runtimes.map((rows) => rows.find(({ name }) => name === first.name));
    const peers = new Set(rows.flatMap((row) => Object.keys(row?.peers ?? {})));
    return [...peers, ...Object.keys(first.floor)].map((peer, place) => {
      const cells = rows.map((row) => {
        if (row === undefined || Number.isNaN(ratio(row, peer))) return "";
        const times = showRatio(ratio(row, peer));
        return place === 0 ? `**${times}** ${figure(row.ours, row.unit)}` : times;
      });
      if (place > 0) return ["", peers.has(peer) ? peer : `floor: ${peer}`, ...cells, ""];
      const original = first.name in java ? figure(java[first.name], first.unit) : "";
      return [first.name, peer, ...cells, original];
    });
  });
  const hasJava = lines.some((line) => line.at(-1) !== "");
  const table = [["job", "against", ...Object.keys(results), "Java"], ...lines]
    .map((line) => hasJava ? line : line.slice(0, -1));
  const notes = runtimes[0].filter((row) => row.note).map((row) => `- ${row.name}: ${row.note}.`);
  return [toMarkdown(table), ...notes.length > 0 ? ["", ...notes] : []].join("\n");
}
