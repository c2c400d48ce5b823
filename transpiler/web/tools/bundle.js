// Joins the library, the worker and the page into one HTML file, and the engine alone into another
// for the tests.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { readExamples } from "./examples.js";

const MOST_BYTES = 4_000_000;

/** @param {string} path Relative to `transpiler/web`. */
const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/**
 * The script and the styles of a module with all that it imports.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [at(entry)],
    outdir: "unwritten",
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".svg": "dataurl" },
    write: false,
  });
  /** @param {string} ending */
  const text = (ending) => outputFiles.find((it) => it.path.endsWith(ending))?.text ?? "";
  return { script: text(".js"), style: text(".css") };
}

/**
 * Fills a template, and gives it a policy that allows no request and no script but its own.
 * @param {string} template
 * @param {{ script: string, style: string }} parts
 */
function page(template, { script, style }) {
  // After this an HTML parser may miss the end of the script.
  if (script.includes("<!--")) throw new Error("the script holds `<!--`");
  const filled = template.replace("/*STYLE*/", () => style).replace("/*SCRIPT*/", () => script);
  const hashes = [...filled.matchAll(/<script[^>]*>(.*?)<\/script>/gs)].map(
    ([, text = ""]) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`,
  );
  const policy = [
    "default-src 'none'",
    `script-src ${hashes.join(" ")} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const charset = /<meta charset[^>]*>/i;
  if (!charset.test(template)) throw new Error("the template has no <meta charset>");
  return filled.replace(charset, `$&\n<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`);
}

/**
 * @param {string} folder
 * @param {string} html
 */
function save(folder, html) {
  const size = Buffer.byteLength(html);
  if (size > MOST_BYTES) throw new Error(`the page has ${size} bytes, but may have only ${MOST_BYTES}`);
  mkdirSync(at(`../../target/${folder}`), { recursive: true });
  writeFileSync(at(`../../target/${folder}/index.html`), html);
  console.log(`target/${folder}/index.html: ${size} bytes`);
}

const library = gzipSync(readFileSync(process.argv[2] ?? ""), { level: 9 });
const define = {
  EMBEDDED_EXAMPLES: JSON.stringify(readExamples(at("../../snapshots"))),
  EMBEDDED_LIBRARY: JSON.stringify(library.toString("base64")),
  EMBEDDED_WORKER: JSON.stringify((await bundle("page/worker.ts")).script),
};

const bare = '<!doctype html><meta charset="utf-8"><script>/*SCRIPT*/</script>';
save("playground-engine", page(bare, await bundle("page/engine.ts", { define, globalName: "cspc" })));
save("playground", page(readFileSync(at("page/index.html"), "utf8"), await bundle("page/main.ts", { define })));
