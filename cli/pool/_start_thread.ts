import { extname } from "node:path";
import { Worker } from "node:worker_threads";

/** By default, V8 lets a worker's young generation grow with a long run, by up to 60 MB, and is no faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** Runs a module of this folder on a new thread. */
export function startThread(name: "_worker" | "_read_ahead_worker"): Worker {
  // The extension is ".ts" in the source and ".js" in a build.
  const { href } = new URL(
    `./${name}${extname(new URL(import.meta.url).pathname)}`,
    import.meta.url,
  );
  // A worker must start from a file, but it can import a module from JSR.
  return new Worker(`import(${JSON.stringify(href)})`, { eval: true, resourceLimits });
}
