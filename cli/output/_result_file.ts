import { existsSync, readdirSync, readlinkSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Draft } from "./_draft.ts";
import { writingTo } from "./_errors.ts";

const DRAFT_END = /^[\da-f]{8}\.tmp$/;

/** A result that is one file, with its draft beside it. */
export class ResultFile {
  readonly name: string;
  /** The file itself, where the name is a link to it. */
  readonly path: string;
  readonly #draftStart: string;
  readonly #draftPath: string;

  constructor(name: string) {
    this.name = name;
    this.path = writingTo(name, () => followLinks(name));
    this.#draftStart = `.${basename(this.path).slice(0, 50)}.`;
    const draftName = `${this.#draftStart}${crypto.randomUUID().slice(0, 8)}.tmp`;
    this.#draftPath = join(dirname(this.path), draftName);
  }

  isAt(file: string): boolean {
    return [this.name, this.path].some((own) => resolve(own) === resolve(file));
  }

  startDraft(): Draft {
    const folder = dirname(this.path);
    const start = this.#draftStart;
    // These are the drafts of runs that were killed. One that still runs makes its draft again.
    for (const name of writingTo(this.name, () => readdirSync(folder))) {
      if (name.startsWith(start) && DRAFT_END.test(name.slice(start.length))) {
        rmSync(join(folder, name), { force: true });
      }
    }
    return new Draft(this.#draftPath, this.name, this.path);
  }

  removeDraft(): void {
    rmSync(this.#draftPath, { force: true });
  }
}

/** The link stays a link, also if its target does not exist yet. */
function followLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  try {
    return resolve(dirname(path), readlinkSync(path));
  } catch {
    return path;
  }
}
