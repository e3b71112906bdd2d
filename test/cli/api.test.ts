import { execFileSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { packagePath } from "../../src/base/package-root.js";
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

it.runIf(process.platform === "linux")("keeps its workers between calls, and they keep no program alive", async () => {
  // A file of this size is checked in a worker, however many cores there are.
  const cwd = folderWith({ "a.c": `${fault("f")}// ${"x".repeat(2_100_000)}\n` });
  const program = `
    import { readFileSync } from "node:fs";
    import { check } from "${pathToFileURL(packagePath("dist", "index.js"))}";
    for (const call of [1, 2]) {
      const { findings } = await check(${JSON.stringify(options)});
      console.log(findings.length, readFileSync("/proc/self/task/" + process.pid + "/children", "utf8").trim());
    }`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd, timeout: 120_000 });
  expect(printed.toString()).toMatch(/^1 (\d+)\n1 \1\n$/);
});
