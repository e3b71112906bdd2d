import { expect, test } from "vitest";
import type { Changes } from "../support/github/git.js";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const { reviewOf } = standIn;
const fault = truncation("f");
const other = truncation("g", "q");
const bare = "// castwise-ignore pointer/truncation\n";
const explained = "// castwise-ignore pointer/truncation: only a hash\n";
const trailing = (code: string, comment: string) => `${code.trimEnd()} ${comment}`;
const note = /gives no reason, so it silences nothing/;

test.each([
  bare,
  "// castwise-ignore\n",
  "// castwise-ignore pointer/truncation:\n",
  "/* castwise-ignore pointer/truncation: ... */\n",
  "// castwise-ignore-file\n",
  "// castwise-ignore-begin pointer\n",
])("%j, when a change adds it, silences nothing, and the comment says so", async (comment) => {
  const { pull, check, plan } = await reviewOf({}, { "a.c": comment + fault });
  expect(pull.comments).toMatchObject([{ line: 2, body: expect.stringMatching(note) }]);
  expect([check.conclusion, plan.suppressed]).toEqual(["failure", []]);
});

test.each([
  ["// cppcheck-suppress misra-c2012-11.3", 1],
  ["// cppcheck-suppress misra-c2012-11.3 symbolName=p", 1],
  ["// cppcheck-suppress misra-c2012-11.3 ; aligned", 0],
  ["/* coverity[misra_c_2012_rule_11_3_violation] */", 1],
  ["/* The buffer is aligned. */\n/* coverity[misra_c_2012_rule_11_3_violation] */", 0],
  ["//lint -e{9087} -e{826}", 1],
  ["/*lint -save -e9087 -esym(715,p) */", 1],
  ["//lint -e{9087} aligned", 0],
  ["/* PRQA S 0310 1 */", 1],
  ["/* PRQA S 0310 */ /* MD_MSR_11.3 */", 0],
  ["/* castwise-ignore misra/11.3\n * The buffer is aligned.\n */", 0],
  ["// castwise-ignore misra/11.3:\n// the buffer is aligned", 0],
  ["// Gives the words.\n// castwise-ignore misra/11.3", 1],
])("%j leaves %i findings", async (comment, count) => {
  const base = { [configPath]: "misra: 2023\nrules: { pointer: off, aliasing: off }\n" };
  const { found } = await reviewOf(base, { "a.c": `${comment}\nint *f(short *p) { return (int *)p; }\n` });
  expect(found).toHaveLength(count);
});

const old = padding("a") + bare + fault;

test.each<[string, Changes, Changes]>([
  ["is left alone", { "a.c": old }, { "a.c": `${old}int more;\n` }],
  ["covers new code", { "a.c": "// castwise-ignore-file\n" }, { "a.c": `// castwise-ignore-file\n${fault}` }],
  ["moves with its code", { "a.c": old }, { "a.c": bare + fault + padding("a") }],
  ["goes to another file with its code", { "a.c": old }, { "a.c": padding("a"), "b.c": bare + fault }],
  ["is in a renamed file", { "a.c": old }, { "a.c": null, "b.c": old }],
  ["is indented anew", { "a.c": old }, { "a.c": `${padding("a")}  ${bare}  ${fault}` }],
  ["is on an edited line", { "a.c": trailing(fault, bare) }, { "a.c": trailing(other, bare) }],
  [
    "gains a second one without a reason",
    { "a.c": "// castwise-ignore-file\nint a;\n" },
    { "a.c": `// castwise-ignore-file\nint a;\n${bare}${fault}` },
  ],
])("one without a reason in the base keeps working where it %s", async (_, base, changes) => {
  expect((await reviewOf(base, changes)).found).toEqual([]);
});

test.each<[string, Changes, Changes, string]>([
  ["is copied", { "a.c": old }, { "a.c": old + bare + other }, "a.c:12"],
  ["moves to other code", { "a.c": old }, { "a.c": bare + other + padding("a") }, "a.c:2"],
  ["is widened to the file", { "a.c": bare + fault }, { "a.c": `// castwise-ignore-file\n${fault}` }, "a.c:2"],
  ["loses its reason", { "a.c": explained + fault }, { "a.c": bare + fault }, "a.c:2"],
  [
    "is put on a macro",
    { "id.h": "#define ID(p) ((unsigned)(p))\n" },
    {
      "id.h": `${bare}#define ID(p) ((unsigned)(p))\n`,
      "a.c": '#include "id.h"\nunsigned f(void *p) { return ID(p); }\n',
    },
    "id.h:2",
  ],
])("one that %s counts as added", async (_, base, changes, place) => {
  const { plan, found } = await reviewOf(base, changes);
  expect(found).toEqual([place]);
  expect(plan.findings[0]!.help).toMatch(note);
});

test("one without a reason does not hide a reason in another comment, or in a deviation", async () => {
  const shadowed = await reviewOf({}, { "a.c": `// castwise-ignore-file\n${explained}${fault}` });
  expect(shadowed.plan).toMatchObject({ findings: [], suppressed: [{ by: { line: 2, reason: "only a hash" } }] });
  const config = "deviations: [{ rule: pointer/truncation, paths: [a.c], justification: Hashes. }]\n";
  const deviated = await reviewOf({ [configPath]: config }, { "a.c": bare + fault });
  expect(deviated.plan).toMatchObject({ findings: [], suppressed: [{ by: { kind: "deviation" } }] });
});

test("over an old fault it makes nothing new", async () => {
  expect((await reviewOf({ "a.c": fault }, { "a.c": bare + fault })).plan).toMatchObject({
    findings: [],
    suppressed: [],
  });
});

test("a layout change needs a reason too", async () => {
  const base = { [configPath]: "abi: { headers: [p.h] }\n", "p.h": "enum command { READ, WRITE };\n" };
  const under = async (comment: string) =>
    (await reviewOf(base, { "p.h": `${comment}\nenum command { RESET, READ, WRITE };\n` })).plan.findings;
  expect(await under("// castwise-ignore abi")).toMatchObject([{ help: expect.stringMatching(note) }]);
  expect(await under("// castwise-ignore abi: nothing has shipped")).toEqual([]);
});

test("an earlier comment says once why a bare suppression did not close it, until that goes or gets a reason", async () => {
  const { pull } = await reviewOf({}, { "a.c": fault });
  const { body } = pull.comments[0]!;
  const push = (text: string) => (pull.push({ "a.c": text }), standIn.review(pull));
  await push(bare + fault);
  expect(pull.comments).toMatchObject([{ body: expect.stringMatching(note) }]);
  expect((await push(`${bare + fault}int more;\n`)).plan.edits).toEqual([]);
  await push(fault);
  expect(pull.comments[0]!.body).toBe(body);
  await push(bare + fault);
  await push(explained + fault);
  expect(placesOf(pull.comments)).toHaveLength(1);
  expect(pull.comments[0]!.body).toContain("**Silenced**");
  expect(pull.comments[0]!.body).not.toMatch(note);
});
