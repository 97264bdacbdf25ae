/**
 * `TransformStream`. A bundler would keep an unused class that extends the global itself.
 * @internal
 */
export const Transform: typeof TransformStream = /* @__PURE__ */ (() => TransformStream)();
