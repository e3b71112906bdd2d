import { expect, test } from "vitest";
import { checkFiles } from "../support/check.js";

const check = async (...lines: string[]) =>
  (await checkFiles({ "a.c": `${lines.join("\n")}\n` }, "--target cortex-m4 --target x86_64-linux")).findings;

test("a function's signature keeps its typedefs, so that one sentence and one advice serve every target", async () => {
  const [finding] = await check(
    "#include <stddef.h>",
    "typedef int sink_t(const void *, size_t);",
    "int emit(void *, size_t);",
    "sink_t *sink = (sink_t *)emit;",
  );
  expect(finding?.message).toBe(
    "`emit`, of type `int (void *, size_t)`, is converted to `sink_t *`, and a call through that type is undefined.",
  );
  expect(finding?.help).toContain("`int (const void *, size_t)`");
});

test("a typedef that makes two signatures differ is spelled out", async () => {
  const [finding] = await check(
    "#include <stdint.h>",
    "void count(uint32_t);",
    "void (*counter)(unsigned) = (void (*)(unsigned))count;",
  );
  expect(finding?.message).toContain("on cortex-m4, where `uint32_t` is `unsigned long`.");
});
