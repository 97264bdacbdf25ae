import type { ListedInput } from "../../crawl/mod.ts";
import type { FolderInput } from "../output/_out_folder.ts";

/** An input of a run, with what the output knows of it. It is plain data. */
export type Input = ListedInput & FolderInput;
