/**
 * A built-in module of Node, Deno or Bun. Elsewhere `undefined`, and there is no import that a bundler
 * could fail to resolve.
 */
export function builtinModule<Module>(name: string): Module | undefined {
  try {
    const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
    return process?.getBuiltinModule?.(name) as Module | undefined;
  } catch {
    // Edge functions of Next.js have a stub that throws.
    return undefined;
  }
}
