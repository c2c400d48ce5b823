// What the build puts into the page.

/** The library as WebAssembly, gzipped, in base64. */
declare const EMBEDDED_LIBRARY: string;

/** The script that `worker.ts` is bundled to. */
declare const EMBEDDED_WORKER: string;
