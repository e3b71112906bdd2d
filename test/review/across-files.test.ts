import { expect, test } from "vitest";
import type { Analyser } from "../../src/run/analyser.js";
import { analyser, configPath, padding, placesOf, useStandIn } from "./support.js";

const { reviewOf } = useStandIn();

const config = { [configPath]: "targets: [cortex-m0]\n" };
const helper = (type: string, more = "") => `void get(void *into) {\n${more}  *(${type} *)into = 1;\n}\n`;
const caller = (name: string) => `float ${name}(void) { float f; get(&f); return f; }\n`;
const prototype = "void get(void *into);\n";

test("a changed helper breaks an untouched caller, and the comment goes on the changed line", async () => {
  const base = { ...config, "lib/get.c": helper("float"), "app/a.c": prototype + caller("level") };
  const { plan } = await reviewOf(base, { "lib/get.c": helper("unsigned") });
  expect(placesOf(plan.review!.comments)).toEqual(["lib/get.c:2"]);
  expect(plan.findings[0]!.fix).toBeUndefined();
});

test("a new caller of an old faulty helper is new, and its old caller is not", async () => {
  const old = prototype + caller("level") + padding("gap");
  const base = { ...config, "lib/get.c": helper("unsigned"), "app/a.c": old };
  const { plan } = await reviewOf(base, { "app/a.c": old + caller("depth") });
  expect(placesOf(plan.review!.comments)).toEqual(["app/a.c:11"]);
  expect(placesOf(plan.findings[0]!.related.filter(({ role }) => role === "new-use"))).toEqual(["app/a.c:11"]);
});

test("an old fault that crosses files is not new when its helper is edited", async () => {
  const base = { ...config, "lib/get.c": helper("unsigned"), "app/a.c": prototype + caller("level") };
  const { found } = await reviewOf(base, { "lib/get.c": helper("unsigned", "  *(char *)into = 0;\n") });
  expect(found).toEqual([]);
});

test("taking a suppression off a helper shows the fault that a caller in another file makes", async () => {
  const silenced = helper("unsigned", "  // castwise-ignore aliasing: the caller copies it\n");
  const base = { ...config, "lib/get.c": silenced, "app/a.c": prototype + caller("level") };
  expect((await reviewOf(base, { "lib/get.c": helper("unsigned") })).found).toEqual(["lib/get.c:2"]);
});

test("an edit that callers cannot tell opens none of them", async () => {
  const base = { ...config, "lib/get.c": helper("float"), "app/a.c": `${prototype}${caller("level")}#include "a.c"\n` };
  const skipped: string[] = [];
  const watching: Analyser = {
    close: () => analyser.close(),
    async check(request) {
      const result = await analyser.check(request);
      skipped.push(...result.coverage.skipped.map(({ path }) => path));
      return result;
    },
  };
  // The caller cannot be checked, so opening it shows.
  await reviewOf(base, { "lib/get.c": helper("float", "  static int calls;\n  calls++;\n") }, { analyser: watching });
  expect(skipped).toEqual([]);
  await reviewOf(base, { "lib/get.c": helper("unsigned") }, { analyser: watching });
  expect(skipped).toEqual(["app/a.c"]);
});

test("a changed read of a member reaches a caller that fills it in a compound literal", async () => {
  const run = (type: string) => `#include "job.h"\nint run(struct job *job) { return *(${type} *)job->data; }\n`;
  const base = {
    ...config,
    "job.h": "struct job { int kind; void *data; };\nextern struct job pending;\n",
    "run.c": run("float"),
    "post.c": '#include "job.h"\nvoid post(void) { static float level; pending = (struct job){ 1, &level }; }\n',
  };
  const { plan } = await reviewOf(base, { "run.c": run("int") });
  expect(placesOf(plan.findings)).toEqual(["run.c:2"]);
});
