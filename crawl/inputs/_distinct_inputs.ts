/**
 * The one rule for what an input is. It is a file or an address, however it is spelt, and it is read once.
 * Two files with equal content are two inputs.
 */

import { isOfPipe, parseName } from "../../internal/file_names.ts";
import { groupBy } from "../../internal/group_by.ts";
import { node } from "../../internal/node_api.ts";
import type { ListedInput } from "../input.ts";

/** One way in which the command line leads to an input. */
export interface Spelling {
  readonly input: ListedInput;
  /** It is the same for all spellings of the input. */
  readonly identity: string;
  readonly isLink?: boolean;
}

export interface Distinct {
  readonly inputs: ListedInput[];
  /** The names that were left out, because they lead to an input under another path. */
  readonly aliases: string[];
}

/** An input keeps the place of its first spelling, and gets the name of its best. */
export function toDistinctInputs(spellings: Spelling[]): Distinct {
  const { resolve } = node("path");
  const inputs: ListedInput[] = [];
  const aliases: string[] = [];
  for (const group of groupBy(spellings, ({ identity }) => identity).values()) {
    const [{ input }, ...others] = group.sort(compareSpellings);
    inputs.push(input);
    if (others.length === 0) continue;
    input.aliases = others.flatMap((other) => other.input.isStream ? [] : other.input.path);
    input.isUnasked &&= others.every((other) => other.input.isUnasked);
    for (const { input: { path, name } } of others) {
      if (!input.isUrl && resolve(path) !== resolve(input.path)) aliases.push(name);
    }
  }
  return { inputs, aliases };
}

/** The first difference decides, and the lower number is better. */
function compareSpellings(one: Spelling, other: Spelling): number {
  const ranksOf = ({ input, isLink = false }: Spelling): number[] => [
    Number(input.isStream ?? false),
    Number(input.isPrivate ?? false),
    // A name that shows the kind is better.
    Number(input.isUnasked ?? false),
    Number(isLink),
    // An outer root is better.
    node("path").resolve(input.root ?? "").length,
  ];
  const others = ranksOf(other);
  return ranksOf(one).map((rank, i) => rank - others[i]).find((step) => step !== 0) ?? 0;
}

/** The files of an `--out` folder that repeat another one. Of an input's outputs, the newest whole one counts. */
export function findReplacedOutputs(inputs: ListedInput[]): Set<ListedInput> {
  const { basename, dirname, resolve } = node("path");
  const outputs = inputs.flatMap((input) => {
    const name = input.size === undefined ? undefined : parseName(basename(input.path));
    return name === undefined || isOfPipe(name) ? [] : { input, name };
  });
  const timeOf = ({ path }: ListedInput): number =>
    Number(node("fs").statSync(path, { bigint: true }).mtimeNs);
  const replaced = new Set<ListedInput>();
  // A renamed file has outputs of two IDs.
  const groups = [
    groupBy(outputs, ({ input, name }) => resolve(dirname(input.path), name.id)),
    groupBy(
      outputs,
      ({ input, name }) => resolve(dirname(input.path), name.marks?.file ?? name.id),
    ),
  ];
  for (const group of groups.flatMap((map) => [...map.values()])) {
    const [best, ...others] = group.sort((a, b) =>
      Number(b.name.isWhole) - Number(a.name.isWhole) || timeOf(b.input) - timeOf(a.input)
    );
    for (const { input, name } of others) {
      // Whole outputs without marks may be those of a named pipe, which all count.
      if (!name.isWhole || name.marks || best.name.marks) replaced.add(input);
    }
  }
  return replaced;
}
