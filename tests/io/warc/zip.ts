import { concat, gzip, utf8 } from "../../support/bytes.ts";

/** Little-endian integers, each given as its size and its value. */
const integers = (...pairs) =>
  Uint8Array.from(
    pairs.flatMap(([size, value]) =>
      Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256)
    ),
  );

/** A ZIP file as crawlers stream it: only the central directory has the sizes. */
export async function zip(files, { deflates = false, isWide = false, comment = "" } = {}) {
  const parts = [];
  const directory = [];
  const narrow = (value) => isWide ? 0xffffffff : value;
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const member = await gzip(content);
    const data = deflates ? member.subarray(10, -8) : content;
    const start = integers([2, 45], [2, 8], [2, deflates ? 8 : 0], [4, 0]);
    const crc = member.subarray(-8, -4);
    const wide = isWide
      ? integers([2, 9], [2, 1], [1, 0], [2, 1], [2, 24], [8, content.length], [8, data.length], [
        8,
        offset,
      ])
      : [];
    directory.push(
      integers([4, 0x02014b50], [2, 45]),
      start,
      crc,
      integers(
        [4, narrow(data.length)],
        [4, narrow(content.length)],
        [2, name.length],
        [2, wide.length],
        [10, 0],
        [4, narrow(offset)],
      ),
      utf8(name),
      wide,
    );
    parts.push(
      concat(
        integers([4, 0x04034b50]),
        start,
        integers([12, 0], [2, name.length], [2, 4]),
        utf8(name),
        integers([4, 9]),
        data,
        integers([4, 0x08074b50], [12, 0]),
      ),
    );
    offset += parts.at(-1).length;
  }
  const size = concat(...directory).length;
  const count = parts.length;
  const wideEnd = integers(
    [4, 0x06064b50],
    [8, 44],
    [12, 0],
    [8, count],
    [8, count],
    [8, size],
    [8, offset],
    [4, 0x07064b50],
    [4, 0],
    [8, offset + size],
    [4, 1],
  );
  const end = integers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, narrow(size)], [
    4,
    narrow(offset),
  ], [2, comment.length]);
  return concat(...parts, ...directory, isWide ? wideEnd : [], end, utf8(comment));
}
