/** With a `lib` that has `AsyncDisposable`, a pass is one. tools/checks/check_package.ts only compiles this. */

import { FileLines, WarcFile } from "@bitloom/bitloom/io";

export const passes: AsyncDisposable[] = [
  new FileLines("lines.txt")[Symbol.asyncIterator](),
  new WarcFile("crawl.warc")[Symbol.asyncIterator](),
];
