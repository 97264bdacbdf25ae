/**
 * Joins the files of kernel code into one text, with each constant replaced by its number. AssemblyScript
 * compiles that text to Wasm. The plain form is such a text too. An engine loads an import anew at each
 * use, but folds a number, so the joined form is twice as fast as the files.
 */

import { existsSync, readFileSync } from "node:fs";

export type Form = "wasm" | "plain";

const IMPORT = /^(import|export) (?:type )?\{([^}]*)\} from "([^"]*)";$/gm;
const CONSTANT = /^(?:export )?const ([A-Z]\w*) =([^;]*);$/gm;
const USE_OF_CONSTANT = /\b(?:([A-Z][a-z]\w*)\.)?([A-Z][A-Z_\d]*)\b/g;
const FUNCTION = /^(@inline )?(?:export )?function (\w+)[^]*?^\}$/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

interface KernelFunction {
  readonly file: URL;
  readonly code: string;
  readonly isInlined: boolean;
}

type Scope = Record<string, unknown>;

export interface LinkedKernel {
  /** The types, and what else is no function. */
  readonly declarations: string;
  /** The functions that the entry reaches, by name. */
  readonly functions: Map<string, KernelFunction>;
  /** The names that the entry exports. */
  readonly exports: string[];
}

/** Kernel code is all that stands in a folder `kernel/`. Any other file only gives it numbers. */
function isKernelCode(url: URL): boolean {
  return url.pathname.includes("/kernel/");
}

class Linker {
  readonly functions = new Map<string, KernelFunction>();
  readonly declarations: string[] = [];
  readonly #scopes = new Map<string, Scope>();
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
  }

  /** Adds a file and all that it imports. Gives the values of its constants. */
  async add(file: URL): Promise<Scope> {
    if (!isKernelCode(file)) return await import(file.href);
    const known = this.#scopes.get(file.href);
    if (known !== undefined) return known;
    const scope: Scope = {};
    this.#scopes.set(file.href, scope);

    const twin = new URL(file.href.replace(/\.ts$/, "_simd.ts"));
    const isTwin = this.#form === "wasm" && existsSync(twin);
    const text = readFileSync(isTwin ? twin : file, "utf8")
      .replace(/@inline\s+\*\/\n/g, "*/\n@inline ").replace(COMMENT, "");
    for (const [, , names, path] of text.matchAll(IMPORT)) {
      const imported = await this.add(new URL(path, file));
      for (const name of namesIn(names)) scope[name] = imported[name];
    }
    for (const [, name, expression] of text.matchAll(CONSTANT)) {
      scope[name] = new Function(...Object.keys(scope), `return (${expression})`)(
        ...Object.values(scope),
      );
    }

    const code = substitute(text.replace(IMPORT, "").replace(CONSTANT, ""), scope, file);
    const rest = code.replace(FUNCTION, (whole, mark: string | undefined, name: string) => {
      const other = this.functions.get(name)?.file;
      if (other) throw new Error(`Cannot link ${name}: both ${other} and ${file} define it`);
      const code = whole.slice(whole.indexOf("function "));
      this.functions.set(name, { file, code, isInlined: isTwin || mark !== undefined });
      return "";
    });
    this.declarations.push(rest.replace(/^export /gm, ""));
    return scope;
  }
}

function namesIn(list: string): string[] {
  return list.replaceAll("type ", "").match(/\w+/g)!;
}

function substitute(code: string, scope: Scope, file: URL): string {
  return code.replace(USE_OF_CONSTANT, (use, group: string | undefined, name: string) => {
    const value = (group === undefined ? scope : scope[group] as Scope | undefined)?.[name];
    if (typeof value !== "number") throw new Error(`Cannot find the constant ${use} of ${file}`);
    return value < 0 ? `(${value})` : String(value);
  });
}

export async function linkKernel(entry: URL, form: Form): Promise<LinkedKernel> {
  const linker = new Linker(form);
  await linker.add(entry);
  const exported = readFileSync(entry, "utf8").matchAll(/^export (?:\{([^}]*)\}|function (\w+))/gm);
  const exports = [...exported].flatMap(([, list, name]) => namesIn(list ?? name));
  if (form === "plain") exports.push("useMemory");

  const reached = new Set(exports);
  for (const name of reached) {
    for (const [, called] of linker.functions.get(name)!.code.matchAll(/(?<![.\w])(\w+)\(/g)) {
      if (linker.functions.has(called)) reached.add(called);
    }
  }
  const functions = new Map([...linker.functions].filter(([name]) => reached.has(name)));
  return { declarations: linker.declarations.join(""), functions, exports };
}

/** The body of a function that returns the kernel's exports. */
export function toPlainBody({ declarations, functions, exports }: LinkedKernel): string {
  const constants = [...functions].map(([name, { code }]) =>
    `const ${name} = ${code.replace(name, "")};\n`
  );
  const body = `${declarations}${constants.join("")}return { ${exports.join(", ")} };`;
  return body.replace(/\s+\n/g, "\n").trim();
}

export function toAssemblyScript({ declarations, functions, exports }: LinkedKernel): string {
  const definitions = [...functions].map(([name, { code, isInlined }]) =>
    `${isInlined ? "@inline " : ""}${exports.includes(name) ? "export " : ""}${code}\n`
  );
  return declarations + definitions.join("");
}
