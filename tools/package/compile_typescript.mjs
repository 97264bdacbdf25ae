// @ts-check
// The compiler's part of the build: it checks the source, and gives each file's code and declarations.

import { join } from "node:path";
import process from "node:process";
import ts from "typescript";
import { foldConstants } from "./fold_constants.mjs";
import { ROOT } from "../setup/install.mjs";

const { options: OPTIONS } = ts.convertCompilerOptionsFromJson({
  strict: true,
  // For an older target, the compiler aliases some classes, and a bundler then keeps them.
  target: "esnext",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2023", "esnext.disposable", "dom", "dom.iterable", "dom.asynciterable"],
  typeRoots: [join(ROOT, "node_modules/@types")],
  isolatedModules: true,
  allowImportingTsExtensions: true,
  declaration: true,
  emitDeclarationOnly: true,
  skipLibCheck: true,
}, ROOT);

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const NOT_ASCII = /[\x80-\uffff]/g;
const ANNOTATION = /^\/\* [@#]__[A-Z_]+__ \*\/$/;

/**
 * Checks `roots` and all that they import. If there is an error, it ends the process.
 * @param {string[]} roots
 * @param {string[]} types The packages of `@types` that are in scope.
 * @param {ts.Program} [earlier] A program whose parsed files can be reused.
 * @returns {ts.Program}
 */
export function checkTypes(roots, types, earlier) {
  const program = ts.createProgram(roots, { ...OPTIONS, types }, createHost(), earlier);
  const problems = ts.getPreEmitDiagnostics(program);
  if (problems.length === 0) return program;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(OPTIONS)));
  return process.exit(1);
}

/**
 * Bun builds a package from git inside `node_modules`. The compiler would take all source there for a library's,
 * and give no declarations for it.
 * @returns {ts.CompilerHost}
 */
function createHost() {
  const host = ts.createCompilerHost(OPTIONS);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const { resolvedModule: found } = ts.resolveModuleName(text, from, OPTIONS, host);
      const isOurs = found?.extension === ts.Extension.Ts;
      return { resolvedModule: isOurs ? { ...found, isExternalLibraryImport: false } : found };
    });
  return host;
}

/**
 * The names that a module exports. `types` are those that do not exist at run time.
 * @param {ts.Program} program
 * @param {string} path
 * @returns {{ values: string[], types: string[] }}
 */
export function exportsOf(program, path) {
  const checker = program.getTypeChecker();
  const file = /** @type {ts.SourceFile} */ (program.getSourceFile(path));
  const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(file));
  const namespace = checker.getTypeOfSymbol(module);
  const names = checker.getExportsOfModule(module).map(({ name }) => name);
  const values = names.filter((name) => namespace.getProperty(name) !== undefined);
  return { values, types: names.filter((name) => !values.includes(name)) };
}

/**
 * @param {ts.Program} program
 * @param {string} path
 * @returns {string}
 */
export function toDeclaration(program, path) {
  let declaration = "";
  program.emit(program.getSourceFile(path), (_, text) => declaration = text);
  return declaration;
}

/**
 * @param {string} source
 * @param {string} fileName
 * @returns {{ code: string, map: string | undefined }}
 */
export function toJavaScript(source, fileName) {
  const { outputText, sourceMapText } = ts.transpileModule(simplify(source), {
    fileName,
    transformers: { before: [foldConstants] },
    compilerOptions: { target: OPTIONS.target, module: OPTIONS.module, sourceMap: true },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText };
}

/**
 * Makes the text quicker to load, and keeps each token on its line for the source map.
 *
 * - Comments become spaces. The compiler's `removeComments` would also remove the annotations that tree
 *   shaking needs.
 * - Characters past ASCII become escapes. A single one can make V8 hold the whole file in UTF-16.
 *
 * @param {string} source
 * @returns {string}
 */
function simplify(source) {
  const file = ts.createSourceFile("source.ts", source, {
    languageVersion: ts.ScriptTarget.ESNext,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  /** @type {(comment: string) => string} */
  const blank = (comment) => ANNOTATION.test(comment) ? comment : comment.replace(/./g, " ");
  /** @type {(unit: string) => string} */
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  /** @type {(node: ts.Node) => string} */
  const textOf = (node) => {
    // A tag such as `String.raw` would see the escapes.
    if (ts.isTaggedTemplateExpression(node)) return textOf(node.tag) + node.template.getText(file);
    if (!ts.isToken(node)) return node.getChildren(file).map(textOf).join("");
    return source.slice(node.pos, node.getStart(file)).replace(COMMENT, blank) +
      node.getText(file).replace(NOT_ASCII, escape);
  };
  return textOf(file);
}
