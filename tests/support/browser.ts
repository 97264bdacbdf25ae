/** The browser that the suite runs in, if any. Its frames have scripts off, and load nothing. */

export const { document } = globalThis;

export async function inFrame(url, read) {
  const frame = Object.assign(document.createElement("iframe"), {
    sandbox: "allow-same-origin",
    src: url,
  });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  try {
    return read(frame.contentDocument);
  } finally {
    frame.remove();
  }
}

/** The 258 real pages, as ranges. A test of all would take so long on a busy machine that it seems to hang. */
export const PAGE_RANGES = Array.from({ length: 6 }, (_, i) => [43 * i, 43 * i + 43]);
