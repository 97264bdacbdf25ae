/**
 * Joins the files of kernel code into one function, for runtimes that refuse Wasm. An engine loads an import
 * anew at each use, but folds a constant in its scope. So the joined form is twice as fast.
 */

import { readFileSync } from "node:fs";

const IMPORT = /^(import|export) (?:type )?(?:\* as (\w+)|\{([^}]*)\}) from "([^"]*)";$/gm;
const CONSTANT = /^(?:export )?const ([A-Z][A-Z_\d]*) =([^;]*);$/gm;
const USE_OF_CONSTANT = /\b(?:([A-Z]\w*)\.)?([A-Z][A-Z_\d]*)\b/g;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** A file of kernel code. Its constants have upper-case names, and all are numbers. */
class Source {
  static readonly all = new Map<string, Source>();
  /** The functions that it exports from other files. */
  readonly forwarded: string[] = [];
  readonly #imports = new Map<string, Source>();
  readonly #constants = new Map<string, string>();
  readonly #text: string;

  constructor(url: URL) {
    Source.all.set(url.href, this);
    const text = readFileSync(url, "utf8").replace(COMMENT, "");
    for (const [, name, value] of text.matchAll(CONSTANT)) this.#constants.set(name, value);
    for (const [, keyword, namespace, list, path] of text.matchAll(IMPORT)) {
      const target = new URL(path, url), names = (namespace ?? list).match(/\w+/g)!;
      const source = Source.all.get(target.href) ?? new Source(target);
      for (const name of names) this.#imports.set(name, source);
      if (keyword === "export") this.forwarded.push(...names);
    }
    this.#text = text.replace(IMPORT, "").replace(CONSTANT, "");
  }

  /** Its functions as constants, with each number in the place of its name. */
  toString(): string {
    return this.#substitute(this.#text)
      .replace(
        /\b[A-Z]\w+\.(?=[a-z]\w+\()/g,
        (prefix) => this.#imports.has(prefix.slice(0, -1)) ? "" : prefix,
      )
      .replace(/^(?:export )?function (\w+)/gm, "const $1 = function ")
      .replace(/^(?:export )/gm, "")
      .replace(/^\}$/gm, "};")
      .replace(/\s+\n/g, "\n");
  }

  #substitute(code: string): string {
    return code.replace(USE_OF_CONSTANT, (_, namespace: string | undefined, name: string) => {
      const value = (this.#imports.get(namespace ?? name) ?? this).#valueOf(name);
      return value < 0 ? `(${value})` : String(value);
    });
  }

  #valueOf(name: string): number {
    const expression = this.#constants.get(name);
    if (expression === undefined) throw new Error(`Cannot find the constant ${name}`);
    return new Function(`return (${this.#substitute(expression)})`)();
  }
}

/** Gives the body of a function. It returns what `entry` exports from other files, and `moreNames`. */
export function linkKernel(entry: URL, ...moreNames: string[]): string {
  const names = [...new Source(entry).forwarded, ...moreNames];
  const functions = [...Source.all.values()].join("").trim();
  Source.all.clear();
  return `${functions}\nreturn { ${names.join(", ")} };`;
}
