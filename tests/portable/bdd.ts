/** The part of `@std/testing/bdd` that the tests use. Deno runs the tests itself; elsewhere `run` does. */

const tests = [];
let suite = { name: "", ignore: false };

function parse(name, rest) {
  return {
    name: suite.name + name,
    ignore: suite.ignore || (rest.length > 1 && Boolean(rest[0].ignore)),
    fn: rest.at(-1),
  };
}

export function describe(name, ...rest) {
  const outer = suite;
  suite = parse(`${name} > `, rest);
  suite.fn();
  suite = outer;
}

export function it(name, ...rest) {
  const test = parse(name, rest);
  // Deno 2.2 never frees a brotli stream.
  if (globalThis.Deno?.version.deno.startsWith("2.2.")) test.sanitizeResources = false;
  if (globalThis.Deno) Deno.test(test);
  else tests.push(test);
}

/** Runs the tests, and reports in the words of `deno test`. */
export async function run() {
  const failures = [];
  const wanted = tests.filter((test) => !test.ignore);
  for (const { name, fn } of wanted) {
    let timer;
    const hung = new Promise((_, reject) =>
      timer = setTimeout(() => reject(new Error("It hangs")), 120_000)
    );
    try {
      await Promise.race([fn(), hung]);
    } catch (error) {
      failures.push(`FAILED ${name}\n${error?.message}\n${error?.cause ?? ""}\n${error?.stack}\n`);
    }
    clearTimeout(timer);
  }
  const counts = `${wanted.length - failures.length} passed | ${failures.length} failed`;
  return `${failures.join("\n")}| ${counts} | ${tests.length - wanted.length} ignored`;
}
