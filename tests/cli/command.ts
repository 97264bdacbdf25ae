/** Runs `bitloom` as a process of the runtime under test, and makes its inputs. */

import { concat, gzip, utf8 } from "../support/bytes.ts";
import { builtin, fs, onLinux, sleep, zlib } from "../support/platform.ts";
import { http, record } from "../io/warc/archives.ts";

const { process, Deno } = globalThis;

/** The command is a new process, so a run without Wasm would only repeat the one with it. */
export const runsCommands = { ignore: onLinux.ignore || !globalThis.WebAssembly };

/** A bundle of the tests cannot load the command's modules. */
export const inCheckout = { ignore: !Deno };
export const load = (path) => import(new URL(`../../cli/${path}`, import.meta.url).href);

/** Only Deno runs the source. `tools/testing/run_tests.ts` makes this bundle for the others. */
export const commandLine = () =>
  Deno
    ? [Deno.execPath(), "run", "-A", "--no-config", builtin("path").resolve("cli/mod.ts")]
    : [process.execPath, builtin("path").resolve(".cache/tests/cli/mod.mjs")];

/** Starts a program. `ended` gives its status or signal, and what it printed. */
export function start([program, ...args], { env = {}, readsOutput = true } = {}) {
  const child = builtin("child_process").spawn(program, args, { env: { ...process.env, ...env } });
  const seen = { out: "", errors: "" };
  const read = (stream, key) => stream.setEncoding("utf8").on("data", (text) => seen[key] += text);
  const readOutput = () => read(child.stdout, "out");
  if (readsOutput) readOutput();
  read(child.stderr, "errors");
  child.stdin.on("error", () => {});
  const timer = setTimeout(() => child.kill("SIGKILL"), 60_000);
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      child.stdin.destroy();
      resolve({ code: signal ?? code, out: seen.out, errors: linesOf(seen.errors) });
    })
  );
  return { child, seen, ended, readOutput };
}

export function bitloom(args, { input = "", env } = {}) {
  const { child, ended } = start([...commandLine(), ...args], { env });
  child.stdin.end(input);
  return ended;
}

const quoted = (words) => words.map((word) => `'${word}'`).join(" ");

/** A shell command in which `bitloom` stands for the command. */
export const shellLine = (script) => script.replace("bitloom ", () => `${quoted(commandLine())} `);

export const inShell = (script) => start(["bash", "-o", "pipefail", "-c", shellLine(script)]);

export const linesOf = (text) => text.split("\n").filter(Boolean);
export const objectsOf = (text) => linesOf(text).map((line) => JSON.parse(line));

export async function until(isTrue) {
  for (let tries = 0; !isTrue(); tries++) {
    if (tries === 3000) throw new Error(`Still false after 30 s: ${isTrue}`);
    await sleep(10);
  }
}

export const jsonLine = (html, url = "https://a.example/x") => `${JSON.stringify({ url, html })}\n`;

export const pageRecord = (html, url = "https://a.example/x", headers) =>
  record("response", http(html, headers), { "WARC-Target-URI": url });

export const archiveOf = async (...records) =>
  concat(...await Promise.all(records.map((bytes) => gzip(bytes))));

/** JSON Lines of pages of 10 kB, whose titles are `NAME 0`, `NAME 1` and so on. */
export function crawlOf(name, pages) {
  const page = (i) =>
    `<title>${name} ${i}</title><a href=//host${i % 7}.example/${i}>world</a> ${
      "news ".repeat(2000)
    }`;
  return utf8(Array.from({ length: pages }, (_, i) => jsonLine(page(i))).join(""));
}

export const titled = (...titles) => titles.map((it) => jsonLine(`<title>${it}</title>`)).join("");

/** The rows of all files in an `--out` folder, packed or not. */
export function rowsIn(folder) {
  return fs.readdirSync(folder).sort().flatMap((name) => {
    const bytes = fs.readFileSync(`${folder}/${name}`);
    return objectsOf(String(name.endsWith(".gz") ? zlib.gunzipSync(bytes) : bytes));
  });
}

export const titlesIn = (folder) => rowsIn(folder).map(({ title }) => title).sort().join();

/** The URLs of the pages of an index that have a word. */
export async function urlsIn(index, word) {
  const { out } = await bitloom(["search", word, index, "--json", "--limit=1000"]);
  return objectsOf(out).map(({ url }) => url).sort();
}
