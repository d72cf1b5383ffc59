// The package `satscope`. The widget offers api.ts alone, which keeps a second wasm module out of it.

export * from "./api.js";
export * from "./solver/index.js";
