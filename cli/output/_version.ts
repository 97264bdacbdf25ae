/** `npm run check:package` checks that this is the version of both manifests. */
export const VERSION = "0.1.0";
