import { execFileSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { check, InputError, review } from "../../src/index.js";
import { castwise, folderWith } from "./support.js";

const fault = (name: string) => `long ${name}(void) { return 1 << COUNT; }\n`;
const options = { targets: ["avr"], defines: ["COUNT=20"], cache: false };

it("checks as the command does", async () => {
  const cwd = folderWith({ "src/a.c": fault("f") });
  const report = await check({ ...options, cwd, paths: ["src"], rules: { portability: "note" } });
  const printed = castwise(cwd, "check src --target avr -DCOUNT=20 --rule portability=note --format json").stdout;
  expect(report.findings).toMatchObject([{ path: "src/a.c", level: "note" }]);
  expect(report).toEqual(JSON.parse(printed));
});

it("reviews a range, and gives only what is new", async () => {
  const cwd = folderWith({ "a.c": fault("before") });
  const git = (words: string) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...words.split(" ")], { cwd });
  ["init -q", "add .", "commit -qm first"].forEach(git);
  appendFileSync(join(cwd, "a.c"), fault("after"));
  git("commit -qam second");
  expect((await review({ ...options, cwd, base: "HEAD~1" })).findings).toMatchObject([{ path: "a.c", line: 2 }]);
});

it("rejects bad options with an InputError", async () => {
  await expect(check({ cwd: folderWith({}), targets: ["avx"] })).rejects.toThrow(InputError);
});
