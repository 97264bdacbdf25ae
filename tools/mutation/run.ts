/**
 * `npm run mutate -- [AREA...] [--seed S] [--size N] [--retry]` tests a sample of Stryker's mutants in each area.
 * It fails if the tests catch less than 90% of those that change behaviour. `--retry` skips the mutants that an
 * earlier run caught.
 *
 * Stryker's own runner puts switches into the source, and kernel code cannot be compiled with those. So each
 * mutant is written into a copy of the checkout.
 */

import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { ROOT } from "../setup/install.mjs";
import { checkoutFiles, writeCached } from "../testing/runtimes.ts";
import { type Mutant, sampleMutants } from "./sample.ts";
import { Sandbox, type Trial } from "./sandbox.ts";

const LEAST_SHARE = 0.9;
const ERRORS = /^tests\/error(s|_codes)_test/;
const CAUGHT = "mutation/caught.txt";

/** The folder of each area, and its tests apart from `ERRORS`. */
const AREAS: Record<string, RegExp> = {
  booleans: /^tests\/(booleans\/|bits\/(bit_vector|views))/,
  random: /^tests\/(random\/|compatibility)/,
  bits: /^tests\/(bits\/|compatibility)/,
  html: /^tests\/(html\/(?!linear_time)|fuzz\/)/,
  io: /^tests\/(io|fuzz)\//,
  search: /^tests\/(search\/|fuzz\/|compatibility)/,
  crawl: /^tests\/crawl\//,
  cli: /^tests\/cli\//,
  internal: /^tests\/(?!cli|examples|html\/linear_time)/,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    size: { type: "string", default: "100" },
    retry: { type: "boolean" },
  },
});
const unknown = positionals.find((area) => !Object.hasOwn(AREAS, area));
if (unknown !== undefined) {
  throw new Error(`No area "${unknown}": pick from ${Object.keys(AREAS).join(", ")}`);
}

const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");
const files = checkoutFiles().filter((path) => path.endsWith(".ts"));
const isMutable = (path: string): boolean =>
  !path.endsWith("_simd.ts") && !read(path).startsWith("// Generated");
const harmless = read("tools/mutation/harmless.txt");
const caughtBefore = existsSync(join(ROOT, ".cache", CAUGHT)) ? read(`.cache/${CAUGHT}`) : "";
const caughtFile = writeCached(CAUGHT, caughtBefore);

/** Gives the mutants that no test catches. */
async function survivorsOf(
  mutants: Mutant[],
  area: string,
  tests: string[],
  sandboxes: Sandbox[],
): Promise<Mutant[]> {
  const trials: Trial[] = [];
  const catches = new Map<string, number>();
  const survivors: Mutant[] = [];
  const share = <T>(
    queue: T[],
    work: (item: T, sandbox: Sandbox) => Promise<unknown>,
  ): Promise<unknown> =>
    Promise.all(sandboxes.map(async (sandbox) => {
      while (queue.length > 0) await work(queue.pop()!, sandbox);
    }));
  await share([...tests], async (test, sandbox) => trials.push(await sandbox.try(test, area)));
  await share([...mutants], async (mutant, sandbox) => {
    // A test comes early if it is quick, and has caught other mutants of this folder.
    const keyOf = (test: string | undefined): string => `${dirname(mutant.path)} ${test}`;
    const cost = ({ test, time }: Trial): number => time / (0.3 + (catches.get(keyOf(test)) ?? 0));
    const catcher = await sandbox.catcherOf(
      mutant,
      trials.toSorted((a, b) => cost(a) - cost(b)),
    );
    catches.set(keyOf(catcher), (catches.get(keyOf(catcher)) ?? 0) + 1);
    if (catcher !== undefined) {
      return appendFileSync(caughtFile, `${mutant.id}\n`);
    }
    survivors.push(mutant);
    const { id, path, line, original, replacement } = mutant;
    console.log(
      `${id} ${path}:${line}  ${original.slice(0, 100)}  ->  ${replacement.slice(0, 100)}`,
    );
  });
  return survivors;
}

for (const area of positionals.length > 0 ? positionals : Object.keys(AREAS)) {
  const sandboxes = Array.from({ length: availableParallelism() }, () => new Sandbox());
  try {
    const paths = files.filter((path) => path.startsWith(`${area}/`) && isMutable(path));
    const sample = await sampleMutants(sandboxes[0].root, paths, values.seed, Number(values.size));
    const harmful = sample.filter(({ id }) => !harmless.includes(id));
    const survivors = await survivorsOf(
      harmful.filter(({ id }) => !(values.retry && caughtBefore.includes(id))),
      area,
      files.filter((path) =>
        (AREAS[area].test(path) || ERRORS.test(path)) && path.endsWith("_test.ts")
      ),
      sandboxes,
    );
    const caught = harmful.length - survivors.length;
    console.log(
      `${area}: ${caught} of ${harmful.length} caught; ${
        sample.length - harmful.length
      } more are harmless`,
    );
    if (caught < LEAST_SHARE * harmful.length) process.exitCode = 1;
  } finally {
    for (const sandbox of sandboxes) sandbox.remove();
  }
}
