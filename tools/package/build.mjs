// @ts-check
// Builds the npm package in dist/. It runs on Node alone, because an install from git runs it.
//
// The library is one file, because each file slows an import. The areas import from that file, so each
// class exists once.

import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { install, NPM_INSTALL, ROOT } from "../setup/install.mjs";

// `npm pack`, and an install from a folder, run this in a clone that has nothing installed.
const TOOLS = ["typescript", "rollup", "rollup-plugin-dts"];
if (!TOOLS.every((name) => existsSync(join(ROOT, "node_modules", name)))) {
  install(ROOT, [...NPM_INSTALL, "--ignore-scripts"]);
}
const { rollup } = await import("rollup");
const { dts } = await import("rollup-plugin-dts");
const { checkTypes, exportsOf, toDeclaration, toJavaScript } = await import(
  "./compile_typescript.mjs"
);

const DIST = join(ROOT, "dist");
const LIBRARY = join(ROOT, "mod.ts");
const COMMAND = join(ROOT, "cli/mod.ts");

/** @type {{ exports: Record<string, string> }} */
const { exports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
const AREAS = Object.values(exports).map((path) => join(ROOT, path))
  .filter((path) => path !== LIBRARY && path !== COMMAND);

/** @type {import("rollup").WarningHandlerWithDefault} */
function onwarn({ code, message }) {
  if (code !== "CIRCULAR_DEPENDENCY") throw new Error(`Cannot bundle the package: ${message}`);
}

/** @type {import("rollup").InputOptions} */
const CODE = {
  onwarn,
  plugins: [{ name: "typescript", transform: toJavaScript }],
};

/** @returns {Promise<void>} */
async function bundleLibrary() {
  const build = await rollup({ ...CODE, input: LIBRARY });
  await build.write({ dir: DIST, sourcemap: true });
}

/**
 * @param {import("typescript").Program} program
 * @returns {Promise<void>}
 */
async function bundleTypes(program) {
  const build = await rollup({
    onwarn,
    input: LIBRARY.replace(/ts$/, "d.ts"),
    plugins: [{
      name: "declarations",
      resolveId: (path, from) => from ? join(dirname(from), path.replace(/ts$/, "d.ts")) : path,
      load: (path) => toDeclaration(program, path.replace(/d\.ts$/, "ts")),
    }, dts()],
  });
  await build.write({ file: join(DIST, "mod.d.ts"), banner: moduleComment(LIBRARY) });
}

/**
 * The command is one file, which its workers run too. It has its own copy of the parts of the library that
 * it needs, because many of them are not exported.
 * @returns {Promise<void>}
 */
async function bundleCommand() {
  const build = await rollup({
    ...CODE,
    input: COMMAND,
    external: (path) => path.startsWith("node:"),
  });
  await build.write({
    dir: join(DIST, "cli"),
    inlineDynamicImports: true,
    sourcemap: true,
  });
  chmodSync(join(DIST, "cli/mod.js"), 0o755);
  writeFileSync(join(DIST, "cli/mod.d.ts"), `${moduleComment(COMMAND)}\nexport {};\n`);
}

/**
 * @param {import("typescript").Program} program
 * @param {string} area
 * @returns {void}
 */
function writeArea(program, area) {
  const { values, types } = exportsOf(program, area);
  const path = join(DIST, relative(ROOT, area)).replace(/\.ts$/, "");
  const from = (/** @type {string[]} */ names) => `{ ${names.join(", ")} } from "../mod.js";\n`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.js`, `export ${from(values)}`);
  writeFileSync(
    `${path}.d.ts`,
    `${moduleComment(area)}\nexport ${from(values)}export type ${from(types)}`,
  );
}

/**
 * @param {string} path
 * @returns {string}
 */
function moduleComment(path) {
  return readFileSync(path, "utf8").match(/\/\*\*[^]*?@module\s*\*\/\n/)?.[0] ?? "";
}

// The library is checked without Node's types, so that it cannot come to need them.
const library = checkTypes([LIBRARY, ...AREAS], []);
checkTypes([COMMAND], ["node"], library);

rmSync(DIST, { recursive: true, force: true });
await bundleLibrary();
await bundleTypes(library);
await bundleCommand();
for (const area of AREAS) writeArea(library, area);
