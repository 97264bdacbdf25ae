/** The folder `bitloom` within a site. Only files that this command has written are replaced. */

import { Buffer } from "node:buffer";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { quote } from "../../internal/printable.ts";
import {
  MANIFEST_NAME,
  parseManifest,
  PIECES_FOLDER,
  piecesFolderOf,
  READY_PAGE_NAME,
  SITE_FOLDER_NAME,
  type SiteManifest,
} from "../../internal/site_files.ts";
import { type PageToIndex, writeIndex } from "../../search/mod.ts";
import { Draft } from "../output/_draft.ts";
import { OutputError, writingTo } from "../output/_errors.ts";
import { writePieces } from "./_pieces.ts";
import { MARK, READY_PAGE, toScript } from "./_ready_files.ts";

const SCRIPT_NAME = "search.js";
/** The ready page loads `bitloom/search.js`, which works whether or not its address ends in a slash. */
const SECOND_SCRIPT = `${SITE_FOLDER_NAME}/${SCRIPT_NAME}`;
const DRAFT_FOLDER = /^\.draft-[\da-f]{8}$/;

export class SiteFolder {
  readonly path: string;

  /** It throws if a file that is not ours would be replaced. */
  constructor(site: string) {
    this.path = join(site, SITE_FOLDER_NAME);
    this.#requireOwn();
  }

  /** A visitor finds a whole index at every moment: the pieces come first, and the old ones go last. */
  async publish(pages: PageToIndex[]): Promise<void> {
    const draft = join(this.path, `.draft-${crypto.randomUUID().slice(0, 8)}`);
    const created = writingTo(this.path, () => mkdirSync(draft, { recursive: true }));
    try {
      const { manifest, ends } = await writePieces(
        writeIndex(pages),
        pages.length,
        draft,
        this.path,
      );
      this.#requireOwn();
      writingTo(this.path, () => this.#adoptPieces(draft, manifest));
      const site = { manifest, ends: Buffer.from(ends).toString("base64") };
      this.#replace(draft, MANIFEST_NAME, `${JSON.stringify(manifest)}\n`);
      this.#replace(draft, SCRIPT_NAME, toScript({ folder: "./", ...site }));
      this.#replace(draft, SECOND_SCRIPT, toScript({ folder: "../", ...site }));
      this.#replace(draft, READY_PAGE_NAME, READY_PAGE);
      writingTo(this.path, () => this.#removeLeftovers(manifest));
    } catch (error) {
      rmSync(created ?? draft, { recursive: true, force: true });
      throw error;
    }
  }

  #requireOwn(): void {
    const foreign = writingTo(this.path, () => this.#findForeign());
    if (foreign === undefined) return;
    throw new OutputError(
      `Cannot write ${
        quote(foreign)
      }: it is not from "bitloom site", and would be lost. Move it first`,
    );
  }

  /** A link is foreign too, because it may lead out of the site. */
  #findForeign(): string | undefined {
    const statusOf = (path: string): Stats | undefined =>
      lstatSync(path, { throwIfNoEntry: false });
    for (const path of [this.path, join(this.path, SITE_FOLDER_NAME)]) {
      if (statusOf(path)?.isDirectory() === false) return path;
    }
    for (const name of [MANIFEST_NAME, SCRIPT_NAME, SECOND_SCRIPT, READY_PAGE_NAME]) {
      const path = join(this.path, name);
      const status = statusOf(path);
      if (status === undefined) continue;
      const text = status.isFile() ? readFileSync(path, "utf8") : "";
      if (!(name === MANIFEST_NAME ? parseManifest(text) : text.includes(MARK))) return path;
    }
  }

  /** The same index may be there already, with a piece missing. */
  #adoptPieces(draft: string, manifest: SiteManifest): void {
    const [from, to] = [draft, this.path].map((home) => join(home, piecesFolderOf(manifest)));
    if (!lstatSync(to, { throwIfNoEntry: false })?.isDirectory()) return renameSync(from, to);
    for (const name of readdirSync(from)) renameSync(join(from, name), join(to, name));
  }

  #replace(draftFolder: string, name: string, text: string): void {
    const path = join(this.path, name);
    writingTo(path, () => mkdirSync(dirname(path), { recursive: true }));
    const draft = new Draft(join(draftFolder, "file"), path);
    draft.write(Buffer.from(text));
    draft.finish(path);
  }

  #removeLeftovers(manifest: SiteManifest): void {
    for (const name of readdirSync(this.path)) {
      const isOld = PIECES_FOLDER.test(name) && name !== piecesFolderOf(manifest);
      if (isOld || DRAFT_FOLDER.test(name)) rmSync(join(this.path, name), { recursive: true });
    }
  }
}
