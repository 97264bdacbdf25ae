import type { FileVersion } from "../../io/source/_file_version.ts";
import type { FolderInput } from "../output/_out_folder.ts";

/** A file, a URL or standard input. It is plain data. */
export interface Input extends FolderInput {
  /** The stored bytes. It is known only for a regular file. */
  size?: number;
  /** For a file that several tasks share, what it was when they were planned. */
  version?: FileVersion;
  /** For a file, the folder that the command line names, or else the one that holds it. */
  root?: string;
  /**
   * A file in a folder whose name does not show its kind. It is skipped if its content is of another kind.
   */
  isUnasked?: boolean;
}
