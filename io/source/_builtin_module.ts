/** A built-in module of Node, Deno or Bun. Elsewhere `undefined`, and no import for a bundler to miss. */
export function builtinModule<Module>(name: string): Module | undefined {
  try {
    const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
    return process?.getBuiltinModule?.(name) as Module | undefined;
  } catch {
    // Edge functions of Next.js have a stand-in that throws.
    return undefined;
  }
}
