// Loaded first, this sends the whole suite down the paths that edge workers take.
delete globalThis.WebAssembly;
