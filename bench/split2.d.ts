import type { Transform } from "node:stream";

export default function split2(): Transform;
