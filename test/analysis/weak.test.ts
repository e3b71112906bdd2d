import { expect, test } from "vitest";
import { brief, lines } from "../check/support.js";
import { checkFiles } from "../support/check.js";

const main = lines(
  "#include <stdint.h>",
  "uint8_t *payload(int flags);",
  "uint32_t first(void) { return *(uint32_t *)payload(0); }",
);
const definition = (head: string, offset: number) =>
  lines("#include <stdint.h>", "static uint32_t words[4];", `${head} { return (uint8_t *)words + ${offset}; }`);

async function errorsWith(files: Record<string, string>) {
  const { findings } = await checkFiles({ "main.c": main, ...files }, "--target cortex-m0");
  return brief(findings.filter(({ level }) => level === "error"));
}

const weakHeads = [
  "__attribute__((weak)) uint8_t *payload(int flags)",
  "uint8_t *payload(int flags) __attribute__((__weak__));\nuint8_t *payload(int flags)",
  "__weak uint8_t *payload(int flags)",
  "SDK_WEAK uint8_t *payload(int flags)",
];

test.each(weakHeads)("the body of `%s` proves nothing", async (head) => {
  expect(await errorsWith({ "default.c": definition(head, 1) })).toEqual([]);
});

test.each(weakHeads)("a strong definition takes the place of `%s`", async (head) => {
  const files = { "default.c": definition(head, 0), "board.c": definition("uint8_t *payload(int flags)", 1) };
  expect(await errorsWith(files)).toEqual(["main.c:3 pointer/misaligned"]);
});

test.each(["uint8_t *payload(int weak)", "#define SDK_WEAK\nSDK_WEAK uint8_t *payload(int flags)"])(
  "`%s` is strong, whatever it spells",
  async (head) => {
    expect(await errorsWith({ "board.c": definition(head, 1) })).toEqual(["main.c:3 pointer/misaligned"]);
  },
);
