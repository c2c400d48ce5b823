// Reads the programs in `snapshots/` for the page's menu, each with the world of the same name.

import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";

/** @param {string} root */
export function readExamples(root) {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
  /** @param {string} file */
  const read = (file) => readFileSync(join(root, file), "utf8");
  return files
    .filter((file) => /\.(csp|irobo|rkt)$/.test(file))
    .map((file) => {
      const { dir: folder, name } = parse(file);
      const source = read(file);
      const world = [".grid", ".map"].map((it) => join(folder, name + it)).find((it) => files.includes(it));
      const about = /^(?:\/\/|;|#) (.*)/m.exec(source)?.[1] ?? "";
      return { folder, name, about, source, world: world === undefined ? null : read(world) };
    });
}
