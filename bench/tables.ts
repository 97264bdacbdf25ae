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

/** How many times better than `peer` bitloom did. */
export function ratio(row: Row, peer: string): number {
  return row.peers[peer] / row.ours;
}

/** A Markdown table, with a line for each job and peer. The floor is that of the first runtime. */
export function toTable(results: AreaResults, java: Record<string, number>): string {
  const runtimes = Object.values(results);
  const head = ["job", "against", ...Object.keys(results), "floor", "Java"];
  const lines = runtimes[0].flatMap((first) => {
    const rows = runtimes.map((rows) => rows.find(({ name }) => name === first.name));
    const peers = new Set(rows.flatMap((row) => Object.keys(row?.peers ?? {})));
    return [...peers].map((peer, place) => {
      const isMain = place === 0;
      const cells = rows.map((row) => {
        if (row?.peers[peer] === undefined) return "";
        const times = `${ratio(row, peer).toFixed(ratio(row, peer) < 10 ? 2 : 0)}×`;
        return isMain ? `**${times}** ${figure(row.ours, row.unit)}` : times;
      });
      if (!isMain) return ["", peer, ...cells, "", ""];
      const floor = Object.entries(first.floor).map(([name, time]) =>
        `${name}, ${figure(time, first.unit)}`
      );
      const original = first.name in java ? figure(java[first.name], first.unit) : "";
      return [first.name, peer, ...cells, floor.join("; "), original];
    });
  });
  const isUsed = head.map((_, column) => lines.some((line) => line[column] !== ""));
  const table = [head, head.map(() => "---"), ...lines].map((line) =>
    `| ${line.filter((_, column) => isUsed[column]).join(" | ")} |`
  );
  const notes = runtimes[0].filter((row) => row.note).map((row) => `- ${row.name}: ${row.note}.`);
  return [...table, ...notes.length > 0 ? ["", ...notes] : []].join("\n");
}

/** A table of the jobs where a peer wins by over 5%, on any runtime that has Wasm. */
export function toSlowerTable(areas: AreaResults[]): string {
  const least = new Map<string, number>();
  const rows = areas.flatMap(Object.entries).filter(([runtime]) => !runtime.includes("no Wasm"))
    .flatMap(([, rows]): Row[] => rows);
  for (const row of rows) {
    // These compare bitloom with itself, or with another job.
    for (
      const peer of Object.keys(row.peers).filter((peer) =>
        !/^(the input|one |a random|in four|bitloom)/.test(peer)
      )
    ) {
      const name = `${row.name} | ${peer}`;
      least.set(name, Math.min(least.get(name) ?? Infinity, ratio(row, peer)));
    }
  }
  const lines = [...least].filter(([, times]) => times < 0.95).map(([name, times]) =>
    `| ${name} | ${times.toFixed(2)}× |`
  );
  return ["| job | against | lowest ratio |", "| --- | --- | --- |", ...lines].join("\n");
}
