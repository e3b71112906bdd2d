import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { packagePath } from "../../base/package-root.js";

let stamp: string | undefined;

/**
 * Changes with any file that decides a verdict. The version alone would not, in a checkout that is being worked on. It
 * goes by content, so that the copies of one build on several machines share what they store.
 */
export function buildStamp(): string {
  if (stamp !== undefined) return stamp;
  const filesIn = (folder: string, recursive: boolean): string[] =>
    readdirSync(packagePath(folder), { recursive, withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? join(entry.parentPath, entry.name) : [],
    );
  const paths = [
    // It pins the grammars, which are large.
    packagePath("package.json"),
    ...filesIn("dist", false).filter((path) => path.endsWith(".js")),
    ...["targets", "include", "models"].flatMap((folder) => filesIn(folder, true)),
  ];
  const hash = createHash("sha256");
  for (const path of paths.sort()) hash.update(`\0${relative(packagePath(), path)}\0`).update(readFileSync(path));
  return (stamp = hash.digest("base64url"));
}
