/** The part of `@std/assert` that the tests use, with the same signatures, for where JSR is out of reach. */

export class AssertionError extends Error {}

function show(value) {
  const text = JSON.stringify(value, (_, item) => {
    if (typeof item === "bigint") return `${item}n`;
    return item instanceof Map || item instanceof Set || ArrayBuffer.isView(item)
      ? [...item]
      : item;
  }) ?? String(value);
  return text.length > 600 ? `${text.slice(0, 600)}...` : text;
}

function fail(problem, message) {
  throw new AssertionError(message ? `${problem}: ${message}` : problem);
}

/** Says where two values first differ, or gives `null`. */
function difference(actual, expected, path) {
  if (actual === expected || Object.is(actual, expected)) return null;
  const differs = () => `at ${path}, got ${show(actual)} and expected ${show(expected)}`;
  if (typeof actual !== "object" || typeof expected !== "object" || !actual || !expected) {
    return differs();
  }
  if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) {
    return `${differs()}, of another class`;
  }
  if (actual instanceof Map || actual instanceof Set) {
    return difference([...actual], [...expected], path);
  }
  if (Array.isArray(actual) || ArrayBuffer.isView(actual)) {
    for (let i = 0; i < Math.min(actual.length, expected.length); i++) {
      const found = actual[i] !== expected[i] &&
        difference(actual[i], expected[i], `${path}[${i}]`);
      if (found) return found;
    }
    return actual.length === expected.length ? null : `${differs()}, of another length`;
  }
  const keys = new Set([...Object.keys(actual), ...Object.keys(expected)]);
  // Two lists or vectors have no keys, and would always pass.
  if (keys.size === 0 && actual.constructor !== Object) {
    fail("Cannot compare objects with private state");
  }
  for (const key of keys) {
    const found = key in actual && key in expected
      ? difference(actual[key], expected[key], `${path}.${key}`)
      : differs();
    if (found) return found;
  }
  return null;
}

export function assert(condition, message) {
  if (!condition) fail("Expected a truthy value", message);
}

export function assertEquals(actual, expected, message) {
  const found = difference(actual, expected, "the value");
  if (found) fail(`Values differ ${found}`, message);
}

export function assertStrictEquals(actual, expected, message) {
  if (!Object.is(actual, expected)) {
    fail(`Got ${show(actual)} and expected the very ${show(expected)}`, message);
  }
}

export function assertAlmostEquals(actual, expected, tolerance, message) {
  if (!(Math.abs(actual - expected) <= tolerance)) {
    fail(`${actual} is not within ${tolerance} of ${expected}`, message);
  }
}

function checkError(error, kind, text, message) {
  if (kind && !(error instanceof kind)) {
    fail(`Expected a ${kind.name}, and got ${error?.stack ?? error}`, message);
  }
  if (text && !error.message.includes(text)) {
    fail(`Expected "${text}" in "${error.message}"`, message);
  }
  return error;
}

export function assertThrows(action, kind, text, message) {
  try {
    action();
  } catch (error) {
    return checkError(error, kind, text, message);
  }
  fail(`Expected ${action} to throw`, message);
}

export async function assertRejects(action, kind, text, message) {
  const promise = action();
  try {
    await promise;
  } catch (error) {
    return checkError(error, kind, text, message);
  }
  fail(`Expected ${action} to reject`, message);
}
