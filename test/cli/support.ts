import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const command = resolve("dist/castwise.js");

/** A folder with these files, removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "castwise-cli-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** Runs the built command. A text is cut at its spaces. */
export function castwise(cwd: string, words: string | string[], cacheFolder = folderWith({})) {
  const argv = typeof words === "string" ? words.split(" ").filter(Boolean) : words;
  const env = {
    ...process.env,
    FORCE_COLOR: undefined,
    NO_COLOR: undefined,
    CI: "true",
    CASTWISE_CACHE_DIR: cacheFolder,
  };
  return spawnSync(process.execPath, [command, ...argv], { cwd, env, encoding: "utf8", maxBuffer: Infinity });
}
