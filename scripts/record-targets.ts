// Writes targets/ from what the real compilers say. With `--check`, only reports the files that would change.
import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { recordAll } from "./compilers/record.js";

for (const [path, fields] of recordAll()) {
  const options = { ...(await resolveConfig(path)), parser: "json", objectWrap: "collapse" } as const;
  const text = await format(JSON.stringify(fields), options);
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) {
    console.error(`${path} differs from what its compiler says`);
    process.exitCode = 1;
  }
}
