// What the build puts into the page.

/** The library as WebAssembly, gzipped, in base64. */
declare const EMBEDDED_LIBRARY: string;

/** The script that `worker.ts` is bundled to. */
declare const EMBEDDED_WORKER: string;

/** The programs in `snapshots/`. `folder` is named after the dialect. */
declare const EMBEDDED_EXAMPLES: { folder: string; name: string; about: string; source: string; world: string | null }[];
