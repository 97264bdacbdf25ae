/** One character can take two units. */
export const CHUNK_LENGTH = { LEAST: 2, USUAL: 2000 } as const;
