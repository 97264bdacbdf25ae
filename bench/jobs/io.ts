import { createReadStream, readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
// @ts-types="../split2.d.ts"
import split2 from "split2";
import { FileLines } from "@bitloom/bitloom";
import { gzipLines, jsonLines, manyLines, tenLines } from "../inputs.ts";
import type { Job } from "../job.ts";

/** Every contender gives the total length of the lines. */
export function* ioJobs(): Generator<Job> {
  const path = manyLines();
  const packed = gzipLines();
  const megabytes = { amount: statSync(path).size / 1e6, unit: "MB" } as const;
  const plain = { ...megabytes, floor: { "bare read": () => bareRead(path) } };
  const readline = { readline: () => byReadline(createReadStream(path)) };
  yield { ...plain, name: "lines by for await", ours: () => byBytes(path), peers: readline };
  yield { ...plain, name: "lines by text()", ours: () => byText(path), peers: readline };
  yield {
    ...plain,
    name: "lines by scan",
    ours: () => byScan(path),
    peers: { split2: () => bySplit2(createReadStream(path)) },
  };
  yield {
    ...plain,
    name: "size",
    ours: () => new FileLines(path).size(),
    peers: {
      split2: () =>
        new Promise((resolve) => {
          let count = 0;
          createReadStream(path).pipe(split2()).on("data", () => count++).on("end", () =>
            resolve(count));
        }),
    },
  };
  yield {
    ...megabytes,
    name: "gzip lines by scan",
    ours: () => byScan(packed),
    peers: { "split2 on gunzip": () => bySplit2(createReadStream(packed).pipe(createGunzip())) },
    floor: { "bare inflate": () => bareInflate(packed) },
  };
  yield {
    ...megabytes,
    name: "gzip lines by text()",
    ours: () => byText(packed),
    peers: {
      "readline on gunzip": () => byReadline(createReadStream(packed).pipe(createGunzip())),
    },
    floor: { "bare inflate": () => bareInflate(packed) },
  };
  const records = jsonLines();
  yield {
    name: "JSON Lines by json()",
    amount: statSync(records).size / 1e6,
    unit: "MB",
    ours: () => byJson(records),
    peers: { "readline, JSON.parse": () => byReadlineAndParse(records) },
  };

  const small = tenLines();
  const hundredTimes = (work: () => unknown) => async (): Promise<unknown> => {
    for (let i = 1; i < 100; i++) await work();
    return work();
  };
  yield {
    name: "a file of ten lines",
    amount: 100,
    unit: "call",
    ours: hundredTimes(() => byText(small)),
    peers: { readline: hundredTimes(() => byReadline(createReadStream(small))) },
    floor: { "bare read": hundredTimes(() => readFileSync(small)) },
  };
}

async function byBytes(path: string): Promise<number> {
  let total = 0;
  for await (const line of new FileLines(path)) total += line.length;
  return total;
}

async function byText(path: string): Promise<number> {
  let total = 0;
  for await (const line of new FileLines(path).text()) total += line.length;
  return total;
}

export async function byScan(path: string): Promise<number> {
  let total = 0;
  await new FileLines(path).scan((_chunk, start, end) => total += end - start);
  return total;
}

async function byJson(path: string): Promise<number> {
  let total = 0;
  for await (const { title } of new FileLines(path).json<{ title: string }>()) {
    total += title.length;
  }
  return total;
}

async function byReadline(input: Readable): Promise<number> {
  let total = 0;
  for await (const line of createInterface({ input, crlfDelay: Infinity })) total += line.length;
  return total;
}

async function byReadlineAndParse(path: string): Promise<number> {
  let total = 0;
  for await (
    const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })
  ) {
    total += JSON.parse(line).title.length;
  }
  return total;
}

function bySplit2(stream: Readable): Promise<number> {
  let total = 0;
  return new Promise((resolve) => {
    stream.pipe(split2()).on("data", (line: string) => total += line.length).on(
      "end",
      () => resolve(total),
    );
  });
}

async function bareRead(path: string): Promise<void> {
  const file = await open(path);
  const buffer = new Uint8Array(2 ** 20);
  while ((await file.read(buffer, 0, buffer.length, null)).bytesRead > 0);
  await file.close();
}

export function bareInflate(path: string): Promise<void> {
  const inflated = createReadStream(path, { highWaterMark: 2 ** 20 }).pipe(
    createGunzip({ chunkSize: 2 ** 20 }),
  );
  return new Promise((resolve) => inflated.on("end", resolve).resume());
}
