/** Reads the full tables back, so that the summaries follow them also when one area is measured again. */

/** One job against one peer. */
export interface Figure {
  job: string;
  peer: string;
  /** By the description of each runtime that has the job. */
  ratios: Map<string, number>;
}

/** The cells of each table in a Markdown page, without the line under the head. */
export function tablesOf(page: string): string[][][] {
  return (page.match(/(^\|.*\n)+/gm) ?? []).map((table) =>
    table.trimEnd().split("\n").toSpliced(1, 1).map((line) =>
      line.split("|").slice(1, -1).map((cell) => cell.trim())
    )
  );
}

/** The figures of the tables that `toTable` wrote, without the floors. */
export function figuresOf(page: string): Figure[] {
  return tablesOf(page).filter(([head]) => head[1] === "against").flatMap(([head, ...lines]) => {
    let job = "";
    return lines.map(([name, peer, ...cells]) => {
      job = name || job;
      const ratios = cells.flatMap((cell, place): [string, number][] => {
        const times = cell.match(/[\d.]+(?=×)/);
        return times === null ? [] : [[head[place + 2], Number(times[0])]];
      });
      return { job, peer, ratios: new Map(ratios) };
    }).filter(({ peer }) => !peer.startsWith("floor:"));
  });
}

/** A job against `peer`, or against its first peer. */
export function findFigure(figures: Figure[], job: string, peer?: string): Figure {
  const found = figures.find((each) => each.job === job && each.peer === (peer ?? each.peer));
  if (found === undefined) throw new Error(`The full tables have no figure for "${job}"`);
  return found;
}

export function runtimesOf(figures: Figure[]): string[] {
  return [...new Set(figures.flatMap(({ ratios }) => [...ratios.keys()]))];
}
