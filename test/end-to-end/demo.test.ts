import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("the demo prints a review with a suggestion, and the check run", async () => {
  // The other tests are running from the bundle, so it must not be made again under them.
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "demo/run.ts", "--no-bundle"]);
  const expected = [
    "aliasing/type-pun",
    "```suggestion",
    "enum/",
    "pointer/truncation",
    "abi/layout-changed",
    'Check run "castwise": failure',
  ];
  for (const text of expected) expect(stdout).toContain(text);
});
