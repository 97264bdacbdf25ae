/** The files that lie in the folder of a site, and that nobody means to publish. */

/** What editors, `patch`, `cp --backup`, package managers and people put after a name. */
const BACKUP = /* @__PURE__ */ (() => {
  const word =
    "(?:ba[ck]k?(?:up)?|bkp?|old|orig|rej|saved?|sw[nop]|te?mp|dpkg-\\w+|rpm(?:new|save|orig))";
  // A page "how-to-save" or "os.tmp.html" may well be public.
  const afterType = `\\.(?:\\w+[_-])?${word}(?:[._-]?\\d+)*(?:\\.gz|\\.zst)?$`;
  return new RegExp(`~$|^#.*#$|${afterType}|\\.(?:bak|old|orig)\\.x?html?$`, "is");
})();
/** macOS adds this folder to a zip file. */
const HIDDEN = /^(?:\.(?!\.?$)|__MACOSX$)/;

/** Whether an entry of a folder is hidden, or is a backup. */
export function isPrivateName(name: string, isFolder: boolean): boolean {
  return HIDDEN.test(name) || (isFolder ? /~$|\.bak$/i : BACKUP).test(name);
}

/** `names` lead from a root to a file. */
export function isPrivatePath(names: string[]): boolean {
  return names.some((name, index) => isPrivateName(name, index < names.length - 1));
}
