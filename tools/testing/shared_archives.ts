/** The part of `node:fs` in use. A test gets that module only where the runtime has it. */
interface Files {
  existsSync(path: string): boolean;
  readdirSync(path: string): string[];
}

/** The paths of the archives in `../shared`, if it is there. */
export function sharedArchives(fs: Files): string[] {
  return ["../shared/warc", "../shared/wacz"].filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((path) => /\.(?:w?arc|wacz|wet|wat)(?:\.gz|\.zst)?$/.test(path));
}
