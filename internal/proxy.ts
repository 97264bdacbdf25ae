/** Deno and Bun obey `HTTP_PROXY` and its like. The `fetch` of Node must be told to. */

import { builtinModule } from "./builtin_module.ts";

interface Process {
  readonly env: Record<string, string | undefined>;
  readonly execArgv: string[];
  readonly allowedNodeEnvironmentFlags: ReadonlySet<string>;
}

const FLAG = "--use-env-proxy";

let isTurnedOn = false;

/** It changes every request of this thread, so only a program may call it, and no library function. */
export function useProxyOfEnvironment(): void {
  if (isTurnedOn || (findIgnoredVariable("http") ?? findIgnoredVariable("https")) === undefined) {
    return;
  }
  const http = builtinModule<{ setGlobalProxyFromEnv?(): unknown }>("node:http");
  try {
    isTurnedOn = http?.setGlobalProxyFromEnv?.() !== undefined;
  } catch {
    // Node's own message would show the proxy's password.
    throw new Error("HTTP_PROXY or HTTPS_PROXY is no valid URL, such as http://proxy.example:3128");
  }
}

/** The end of the message of a failed connection. It is empty unless a proxy was passed over. */
export function describeIgnoredProxy({ protocol }: URL): string {
  const variable = findIgnoredVariable(protocol.slice(0, -1));
  if (variable === undefined || isTurnedOn) return "";
  const advice = builtinModule<Process>("node:process")!.allowedNodeEnvironmentFlags.has(FLAG)
    ? "Set NODE_USE_ENV_PROXY=1"
    : "Use Node 24.14 or later, Deno or Bun";
  return ` (${variable} is set, but this Node has ignored it. ${advice})`;
}

function findIgnoredVariable(scheme: string): string | undefined {
  if ("Deno" in globalThis || "Bun" in globalThis) return undefined;
  const process = builtinModule<Process>("node:process");
  if (process === undefined) return undefined;
  const { env, execArgv, allowedNodeEnvironmentFlags } = process;
  const isAskedFor = env.NODE_USE_ENV_PROXY === "1" ||
    `${execArgv} ${env.NODE_OPTIONS}`.includes(FLAG);
  if (isAskedFor && allowedNodeEnvironmentFlags.has(FLAG)) return undefined;
  return [`${scheme}_proxy`, `${scheme.toUpperCase()}_PROXY`].find((name) => env[name]);
}
