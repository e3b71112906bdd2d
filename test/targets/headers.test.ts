import { expect, test } from "vitest";
import { checkFiles } from "../support/check.js";

test("__CONCAT expands its arguments in newlib, and not in glibc", async () => {
  const lines = [
    "#include <sys/cdefs.h>",
    "#define UNIT 3",
    "enum { timer3 = 1, timerUNIT = 40 };",
    "int mask(void) { return 1 << __CONCAT(timer, UNIT); }",
  ];
  const { findings } = await checkFiles({ "a.c": lines.join("\n") }, "--target cortex-m0 --target x86_64-linux");
  expect(findings.map(({ targets }) => targets)).toEqual([["x86_64-linux"]]);
});
