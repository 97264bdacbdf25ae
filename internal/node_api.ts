/** The parts of Node's modules that the library uses for folders. It is checked without Node's types. */

import { builtinModule } from "./builtin_module.ts";
import { withCode } from "./errors.ts";

export interface Status {
  readonly dev: bigint;
  readonly ino: bigint;
  readonly size: bigint;
  readonly mtimeNs: bigint;
  isFile(): boolean;
  isDirectory(): boolean;
  isCharacterDevice(): boolean;
}

export interface FolderEntry {
  readonly name: string;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

interface Modules {
  fs: {
    statSync(path: string, options: { bigint: true }): Status;
    statSync(path: string, options: { bigint: true; throwIfNoEntry: boolean }): Status | undefined;
    fstatSync(descriptor: number, options: { bigint: true }): Status;
    lstatSync(path: string): { isSymbolicLink(): boolean };
    existsSync(path: string): boolean;
    realpathSync(path: string): string;
    readdirSync(path: string, options: { withFileTypes: true }): FolderEntry[];
    openSync(path: string, flags: string): number;
    closeSync(descriptor: number): void;
    readFileSync(file: string | number): Uint8Array;
    readSync(descriptor: number, to: Uint8Array, at: number, length: number, from: number): number;
  };
  path: {
    readonly sep: string;
    basename(path: string): string;
    dirname(path: string): string;
    isAbsolute(path: string): boolean;
    join(...paths: string[]): string;
    relative(from: string, to: string): string;
    resolve(...paths: string[]): string;
  };
  url: { fileURLToPath(url: string): string; pathToFileURL(path: string): URL };
  os: { homedir(): string };
  process: { readonly stdin: AsyncIterable<Uint8Array> };
  crypto: { createHash(name: string): { update(text: string): { digest(form: "hex"): string } } };
}

export function node<Name extends keyof Modules>(name: Name): Modules[Name] {
  const module = builtinModule<Modules[Name]>(`node:${name}`);
  if (module !== undefined) return module;
  const message = "Cannot use a path: this runtime has no files. Pass a URL, a Blob or a stream";
  throw withCode(new Error(message), "unsupported");
}
