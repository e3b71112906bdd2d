import { expect, test } from "vitest";
import { brief, lines } from "../check/support.js";
import { checkFiles } from "../support/check.js";

const files = {
  "job.h": lines("#include <stdint.h>", "struct job { int id; void *data; };", "void queue(struct job job);"),
  "run.c": lines('#include "job.h"', "uint32_t run(struct job *job) { return *(uint32_t *)job->data; }"),
};

test.each([
  "struct job job = { 1, &gain }; queue(job);",
  "queue((struct job){ 1, &gain });",
  "if (id) queue((struct job){ id, &gain }); else { queue((struct job){ 0, &gain }); }",
])("another file fills a member that it does not name, in `%s`", async (body) => {
  const start = lines('#include "job.h"', "static float gain;", `void start(int id) { ${body} }`);
  const { findings } = await checkFiles({ ...files, "start.c": start }, "--target cortex-m0");
  expect(brief(findings)).toEqual(["run.c:2 aliasing/type-pun"]);
});
