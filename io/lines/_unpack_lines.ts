import { unsupported } from "../../internal/read_errors.ts";
import type { Input } from "../source/_input.ts";
import type { Reading } from "../source/_pass.ts";
import { findFormat, isTar, isText, isUnfinishedLine } from "../unpack/_signatures.ts";
import { addFormat, addStage, sniff, undoContentCodings } from "../unpack/_unpack_reading.ts";
import { formatOfCoding, unpackBy } from "../unpack/_unpack.ts";
import type { Settings } from "./_settings.ts";

const PASS_A_DECOMPRESSOR = "Unpack it first, or pass a decompressor: " +
  "{ decompress: () => ({ writable, readable }) }";

/** The bytes to split. A format that would be misread is refused; UTF-16 only if not `asText`. */
export async function unpackLines(
  reading: Reading,
  decompress: Settings["decompress"],
  asText: boolean,
): Promise<Input> {
  let input = await undoContentCodings(reading, PASS_A_DECOMPRESSOR);
  // A shard has had its file's signature checked, and its own first bytes mean nothing.
  if (decompress === "none" || reading.shardOf !== undefined) return input;

  if (decompress === "auto" || await cameOffOnTheWay(decompress, reading, input)) {
    const format = await sniff(input);
    if (format === "gzip" || format === "zstd") {
      input = addFormat(reading, input, format, PASS_A_DECOMPRESSOR);
    }
  } else if (typeof decompress === "function") {
    input = addStage(reading, unpackBy(decompress(), input), "compressed");
  } else {
    input = addFormat(reading, input, decompress, PASS_A_DECOMPRESSOR);
  }

  const format = await sniff(input);
  if (format !== undefined && !(format === "UTF-16" && asText)) {
    throw unsupported(reading.name, explain(format));
  }
  if (decompress === "auto" && isTar(await input.peek(isUnfinishedLine))) {
    throw unsupported(reading.name, explain("tar"));
  }
  return input;
}

/** Whether the format that the user asked for was a content coding of the reply, which is gone by now. */
async function cameOffOnTheWay(
  decompress: Settings["decompress"],
  { contentCodings }: Reading,
  input: Input,
): Promise<boolean> {
  if (!contentCodings?.names.length) return false;
  const head = await input.peek(isUnfinishedLine);
  // A function does not say which format it reads, but no decompressor reads text.
  if (typeof decompress === "function") {
    return isText(head) && (findFormat(head) ?? "UTF-16") === "UTF-16";
  }
  return findFormat(head) !== decompress &&
    contentCodings.names.some((name) => decompress.startsWith(familyOf(name, head)));
}

function familyOf(coding: string, head: Uint8Array): string {
  return formatOfCoding(coding, head).replace("-raw", "");
}

function explain(format: string): string {
  if (format === "UTF-16") {
    return 'it is UTF-16 text. Read it with text(), or pass decompress: "none"';
  }
  if (format === "UTF-32") return "it is UTF-32 text. Save it as UTF-8 first";
  if (format !== "tar") return `it holds ${format} data. ${PASS_A_DECOMPRESSOR}`;
  return "it is a tar archive. Extract its files first, or name its compression in decompress to " +
    "read the archive's own bytes as lines";
}
