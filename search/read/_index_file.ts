import { littleEndian } from "../../internal/bytes.ts";
import { readError, unsupported } from "../../internal/read_errors.ts";
import { Damage } from "../../io/unpack/_damage.ts";
import { findFormat } from "../../io/unpack/_signatures.ts";
import { ByteReader, malformed } from "../format/_bytes.ts";
import {
  CHECKSUM_SIZE,
  HEADER_SIZE,
  type PartInfo,
  SIGNATURE,
  TRAILER_SIZE,
  VERSION,
} from "../format/_layout.ts";
import { type Format, FORMATS } from "../format/_versions.ts";
import { BlockReader, storedSizeOf } from "./_block_reader.ts";
import { crc32 } from "./_crc32.ts";
import { type Caches, Part } from "./_part.ts";
import type { StoredFile } from "./_stored_file.ts";

/** With some thousand pages, this holds the footer, the dictionary's keys and the page table. */
const TAIL_SIZE = 0x10000; // 64 KiB
const LARGEST_FOOTER = 0x4000000; // 64 MiB
/** More blocks than a file can have. */
const KEYS_FOR_A_FILE = 0x10_0000_0000;

/** Opens an index file, and gives its parts. `number` tells it from the other files that share `caches`. */
export async function openIndexFile(
  file: StoredFile,
  number: number,
  caches: Caches,
): Promise<Part[]> {
  const format = checkHeader(file);
  const tailAt = file.tailAt ?? Math.max(HEADER_SIZE, file.size - TAIL_SIZE);
  const tail = await file.bytes(tailAt, file.size);
  try {
    const { footer, footerAt } = await readFooter(file, tail);
    const [hasText, size, count] = [footer.varint(), footer.varint(), footer.varint()];
    if (HEADER_SIZE + storedSizeOf(size) !== footerAt) {
      throw new Damage("corrupt", "it has the wrong size");
    }
    const infos: PartInfo[] = [];
    while (infos.length < count) {
      const stored = Object.fromEntries(format.partFields.map((name) => [name, footer.varint()]));
      const info = {
        titleWords: 0,
        keywordWords: 0,
        listsAt: stored.leavesAt,
        ...stored,
      } as PartInfo;
      if (info.start !== (infos.at(-1)?.end ?? 0)) throw malformed();
      infos.push(info);
    }
    const seeds = footer.bytes.slice(footer.at);
    const blocks = new BlockReader(file, size, seeds, caches, number * KEYS_FOR_A_FILE);
    blocks.remember(tail, tailAt);
    const keys = await blocks.read(infos.map(({ keysAt, end }) => [keysAt, end]));
    return infos.map((info, i) =>
      new Part(
        { name: file.name, format, hasText: hasText === 1, blocks, caches },
        info,
        keys[i],
        `${number} ${i}`,
      )
    );
  } catch (error) {
    throw explain(error, file.name);
  }
}

/** Turns damage into the error for users. Any other error is given back as it is. */
export function explain(error: unknown, name: string): unknown {
  return error instanceof Damage ? readError(name, `the index is ${error.message}`, error) : error;
}

function checkHeader({ name, head }: StoredFile): Format {
  if (!head.subarray(0, SIGNATURE.length).every((byte, i) => byte === SIGNATURE[i])) {
    const format = findFormat(head);
    const isPacked = format === "gzip" || format === "zstd";
    throw unsupported(
      name,
      `it is not a search index of bitloom${isPacked ? `, but ${format} data` : ""}`,
    );
  }
  if (head.length < HEADER_SIZE + TRAILER_SIZE) throw explain(new Damage("truncated"), name);
  const version = littleEndian(head, SIGNATURE.length, 4);
  const format = FORMATS[version];
  if (format !== undefined) return format;
  throw unsupported(
    name,
    `its format has version ${version}, and this bitloom reads up to version ${VERSION}`,
  );
}

async function readFooter(
  file: StoredFile,
  tail: Uint8Array,
): Promise<{ footer: ByteReader; footerAt: number }> {
  const trailer = tail.subarray(-TRAILER_SIZE);
  const size = littleEndian(trailer, 0, 4);
  if (!SIGNATURE.every((byte, i) => trailer[4 + CHECKSUM_SIZE + i] === byte)) {
    throw new Damage("truncated", "its end is missing");
  }
  const footerAt = file.size - TRAILER_SIZE - size;
  const wrong = new Damage("corrupt", "its footer is damaged");
  if (size > LARGEST_FOOTER || footerAt < HEADER_SIZE) throw wrong;
  const bytes = size + TRAILER_SIZE <= tail.length
    ? tail.subarray(-TRAILER_SIZE - size, -TRAILER_SIZE)
    : await file.bytes(footerAt, footerAt + size);
  if (crc32(bytes) !== littleEndian(trailer, 4, CHECKSUM_SIZE)) throw wrong;
  return { footer: new ByteReader(bytes), footerAt };
}
