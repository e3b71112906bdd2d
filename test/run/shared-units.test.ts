// A typed unit serves several targets, and later checks. Neither may change what is found.
import { describe, expect, test } from "vitest";
import { builtInRules } from "../../rules/index.js";
import { defineRule } from "../../src/check/rule.js";
import { createAnalyser } from "../../src/run/create-analyser.js";
import { lines } from "../check/support.js";
import { commitOf, requestFor } from "../support/check.js";

const caller = lines(
  "#include <stdint.h>",
  "uint32_t load(const uint8_t *at);",
  "static _Alignas(4) uint8_t frame[16];",
  "uint32_t uptime(void) { return load(frame + 1); }",
);
const helper = (...body: string[]) => lines("#include <stdint.h>", "uint32_t load(const uint8_t *at) {", ...body, "}");
const [asWord, asByte] = ["return *(const uint32_t *)at;", "return *at;"];

/** An analyser that numbers the typed units which it meets for `main.c`, in the order of the targets. */
function watching() {
  const units: object[] = [];
  let met: number[] = [];
  const watcher = defineRule({
    id: "test/watcher",
    level: "note",
    summary: "",
    create: ({ unit }) => ({
      directives({ mainFile }) {
        if (mainFile.path !== "main.c") return;
        if (!units.includes(unit)) units.push(unit);
        met.push(units.indexOf(unit));
      },
    }),
  });
  const analyser = createAnalyser({ jobs: 1, custom: { rules: [watcher, ...builtInRules], workerPath: "" } });
  return async (files, targets: string, more = {}) => {
    met = [];
    const args = targets.replace(/\S+/g, "--target $&");
    const request = await requestFor(files, args, { fixes: false, source: commitOf(files), ...more });
    const { findings } = await analyser.check(request);
    const found = findings
      .filter(({ level }) => level !== "note")
      .map(({ path, rule, targets }) => `${path} ${rule} on ${targets.toSorted().join()}`);
    return { found, met };
  };
}

describe("targets", () => {
  test("of one ABI have one typed unit, and each its own findings", async () => {
    const files = { "main.c": caller, "wire.c": helper(asWord) };
    expect(await watching()(files, "cortex-m4 x86_64-linux cortex-m0")).toEqual({
      found: ["wire.c pointer/misaligned on cortex-m0"],
      met: [0, 1, 0],
    });
  });

  test("that read the checked file differently have a typed unit each", async () => {
    const main = lines(caller, "#if __ARM_ARCH >= 7", "int more;", "#endif");
    expect((await watching()({ "main.c": main }, "cortex-m0 cortex-m4")).met).toEqual([0, 1]);
  });

  describe.each(["cortex-m0 cortex-m4", "cortex-m4 cortex-m0"])("%s part ways", (targets) => {
    const onlyMain = { files: ["main.c"] };

    test.each([
      [asByte, asWord, ["wire.c pointer/misaligned on cortex-m0"]],
      [asWord, asByte, []],
    ])("where a helper in another file has `%s` for the one and `%s` for the other", async (later, earlier, found) => {
      const files = { "main.c": caller, "wire.c": helper("#if __ARM_ARCH >= 7", later, "#else", earlier, "#endif") };
      expect((await watching()(files, targets, onlyMain)).found).toEqual(found);
    });

    test.each([
      ["cortex-m0", ["word/wire.c pointer/misaligned on cortex-m0"]],
      ["cortex-m4", []],
    ])("where only %s builds the faulty helper", async (withWord, found) => {
      const declared = targets
        .split(" ")
        .map((name) => ({ name, paths: ["main.c", name === withWord ? "word/**" : "byte/**"] }));
      const files = {
        ".github/castwise.yml": JSON.stringify({ targets: declared }),
        "main.c": caller,
        "word/wire.c": helper(asWord),
        "byte/wire.c": helper(asByte),
      };
      expect((await watching()(files, "", onlyMain)).found).toEqual(found);
    });
  });
});

test("a later check has the typed unit of an unchanged file, and nothing that was solved of it", async () => {
  const check = watching();
  const withHelper = (body: string) =>
    check({ "main.c": caller, "wire.c": helper(body) }, "cortex-m0", { useCache: true });
  expect(await withHelper(asByte)).toEqual({ found: [], met: [0] });
  expect(await withHelper(asWord)).toEqual({ found: ["wire.c pointer/misaligned on cortex-m0"], met: [0] });
  expect(await withHelper("return at[1];")).toEqual({ found: [], met: [0] });
});
