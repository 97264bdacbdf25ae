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
