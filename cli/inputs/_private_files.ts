/** The files that lie in the folder of a site, and that nobody means to publish. */

/** What editors, `patch`, `cp --backup` and package managers put after a name. */
const BACKUP_END =
  /(?:~|\.~\d+~|[._-](?:ba[ck]k?(?:up)?|bkp?|old|orig|rej|saved?|sw[nop]|te?mp|dpkg-\w+|rpm(?:new|save|orig))(?:[._-]?\d+)*)$/i;
const OTHER_BACKUP = /^#.*#$|\.(?:bak|backup|orig)\.x?html?$/is;
/** macOS adds this folder to a zip file. */
const HIDDEN = /^(?:\.|__MACOSX$)/;

/** Whether an entry of a folder is hidden, or is a backup. */
export function isPrivateName(name: string, isFolder: boolean): boolean {
  if (HIDDEN.test(name)) return true;
  // A folder "docs-old" or a page "how-to-save" may well be public.
  const isCopyOfFile = !isFolder && /\..*[._-]|~$/s.test(name);
  return (isCopyOfFile && BACKUP_END.test(name)) || OTHER_BACKUP.test(name);
}

/** A file that the command line names is private only beside its original, as after `site/*`. */
export function isBackupOf(path: string, named: Set<string>): boolean {
  return BACKUP_END.test(path) && named.has(path.replace(BACKUP_END, ""));
}
