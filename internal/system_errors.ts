import { codeOf, messageOf, reasonOfRead } from "./read_errors.ts";

const REASONS: Record<string, string | undefined> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is no folder",
  ELOOP: "it is a symbolic link that leads back to itself",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EEXIST: "a file of that name is in the way",
  ENOSPC: "no space is left: the disk is full",
  EDQUOT: "no space is left: the disk quota is used up",
  EFBIG: "the file is too large for this disk or this process",
  EROFS: "the disk is read-only",
};

/** The cause of a failed call to the system, in plain words where it is a common one. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error) ?? ""] ?? reasonOfRead(error as Error) ?? messageOf(error);
}
