/** What the host can call in the kernel that resolves links. */

export { addLinks } from "./_resolve.ts";
export { endLine, makeRoom } from "./_lines.ts";
