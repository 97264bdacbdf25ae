// @ts-check
// Compiles the module to JavaScript and declarations in dist/, for npm. It runs on Node alone, because
// an install from git runs it.

import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { install, NPM_INSTALL, ROOT } from "./install.mjs";

// `npm pack`, and an install from a folder, run this in a clone that has nothing installed.
if (!existsSync(join(ROOT, "node_modules/typescript"))) {
  install(ROOT, [...NPM_INSTALL, "--ignore-scripts"]);
}
const { default: ts } = await import("typescript");

const outDir = join(ROOT, "dist");
const { options } = ts.convertCompilerOptionsFromJson({
  strict: true,
  // For an older target, the compiler aliases some classes, and a bundler then keeps them.
  target: "esnext",
  module: "nodenext",
  lib: ["es2023", "esnext.disposable", "dom", "dom.iterable", "dom.asynciterable"],
  types: [],
  declaration: true,
  rewriteRelativeImportExtensions: true,
  skipLibCheck: true,
  outDir,
}, ROOT);
// The library is checked without Node's types, so that it cannot come to need them.
const library = ts.createProgram([join(ROOT, "mod.ts")], options);
const threads = ["cli/pool/_worker.ts", "cli/pool/_read_ahead_worker.ts"];
const roots = ["mod.ts", "cli/mod.ts", ...threads].map((path) => join(ROOT, path));
const typeRoots = [join(ROOT, "node_modules/@types")];
const program = ts.createProgram(
  roots,
  { ...options, types: ["node"], typeRoots },
  undefined,
  library,
);

const problems = [library, program].flatMap((part) => ts.getPreEmitDiagnostics(part));
if (problems.length > 0) {
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}

rmSync(outDir, { recursive: true, force: true });
program.emit(undefined, (path, text) => {
  // The compiler rewrites imports in JavaScript only.
  if (path.endsWith(".d.ts")) text = text.replace(/^(.* from "\.[^"]*)\.ts";$/gm, '$1.js";');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
});
