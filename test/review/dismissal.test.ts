import { execFile, execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseCommand } from "../../src/review/dismissal/command.js";
import { folderWith } from "../cli/support.js";
import { faulty } from "../support/github/fixtures.js";
import type { PullRequest } from "../support/github/repository.js";
import { bot, configPath, htmlOf, padding, truncation, useStandIn } from "./support.js";

const world = useStandIn();
const { review } = world;
const dismiss = "/castwise dismiss It is a handle.";

async function reviewed(changes, base = {}) {
  const pull = world.open(base, changes);
  pull.repository.permissions.set("writer", "write");
  return review(pull);
}

const answersOn = (pull: PullRequest) =>
  pull.comments.filter(({ body }) => body.includes("castwise:v1 answer")).map(({ body }) => body.split("\n")[0]);

it.each([
  ["/castwise dismiss it is fine", { verb: "dismiss", reason: "it is fine" }],
  ["\uFEFF /Castwise  Dismiss:\u00a0déjà vu  \r\n", { verb: "dismiss", reason: "déjà vu" }],
  ["> quoted\r\n\r\n/castwise dismiss\r\n\r\none\r\ntwo\r\n\r\nOn Monday:\r\n> more", { reason: "one two" }],
  ["/castwise dismiss\n> the quoted thread", { verb: "dismiss", reason: "" }],
  ["/castwise dismiss ...", { reason: "" }],
  ["/castwise dismiss REASON", { reason: "" }],
  ["/castwise dismiss misra/11.3: agreed", { rule: "misra/11.3", reason: "agreed" }],
  ["/castwise dismiss misra/11.3 is deviated here", { rule: undefined, reason: "misra/11.3 is deviated here" }],
  ["/castwise dismiss rx/tx: both are aligned", { rule: undefined, reason: "rx/tx: both are aligned" }],
  ["/castwise dismiss `cw-0123abcd` agreed", { findingId: "cw-0123abcd", reason: "agreed" }],
  ["/castwise reopen misra/11.3", { verb: "reopen", rule: "misra/11.3" }],
  ["/castwise dismissed it", { verb: "unknown" }],
  ["/castwise", { verb: "unknown" }],
])("%j is a command", (body, command) => expect(parseCommand(body)).toMatchObject(command));

it.each([
  "Try /castwise dismiss why",
  "> /castwise dismiss why",
  "```\n/castwise dismiss why\n```",
  "    /castwise dismiss why",
  "<!--\n/castwise dismiss why\n-->",
  "/castwiser dismiss why",
])("%j is none", (body) => expect(parseCommand(body)).toBeUndefined());

describe("a dismissal", () => {
  it("follows its code to another file, though the comment is outdated, and does not cover a copy", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    pull.reply("writer", pull.comments[0], dismiss);
    pull.push({ "a.c": null, "b.c": padding("b") + truncation("renamed") });
    pull.comments[0].line = null;
    const moved = await review(pull);
    expect(moved).toMatchObject({ found: [], plan: { verdict: "pass", review: undefined, edits: [] } });

    pull.push({ "c.c": truncation("copy") });
    expect((await review(pull)).found).toHaveLength(1);
  });

  it("covers only its own of two identical findings", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") + truncation("b") });
    pull.reply("writer", pull.comments[1], dismiss);
    expect((await review(pull)).found).toEqual(["a.c:1"]);
    pull.push({ "a.c": truncation("a") });
    expect((await review(pull)).found).toEqual(["a.c:1"]);
  });

  it("does not pass to an identical finding that never had a comment", async () => {
    const config = { [configPath]: "review: { max-comments: 1 }\n" };
    const { pull } = await reviewed({ "a.c": truncation("a"), "b.c": truncation("b") }, config);
    pull.reply("writer", pull.comments[0], dismiss);
    pull.push({ "a.c": null });
    expect((await review(pull)).found).toEqual(["b.c:1"]);
  });

  it("ends with its finding, so one that comes back counts again", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    pull.reply("writer", pull.comments[0], dismiss);
    await review(pull);
    pull.push({ "a.c": "int a;\n" });
    await review(pull);
    pull.reply("writer", pull.comments[0], dismiss);
    pull.push({ "a.c": truncation("a") });
    expect((await review(pull)).found).toEqual(["a.c:1"]);
    expect(answersOn(pull).at(-1)).toContain("no longer reported");
  });

  it("does not cover a use that a later push adds, until that is dismissed too", async () => {
    const macro = "#define HANDLE(p) ((unsigned)(p))\n";
    const use = (name) => `unsigned ${name}(void *${name}_p) { return HANDLE(${name}_p); }\n`;
    const { pull } = await reviewed({ "a.c": macro + use("a") });
    pull.reply("writer", pull.comments[0], dismiss);
    expect((await review(pull)).found).toEqual([]);
    pull.push({ "a.c": macro + use("a") + use("b") });
    const { found, plan } = await review(pull);
    expect([found.length, plan.review!.comments.length]).toEqual([1, 1]);
    pull.reply("writer", pull.comments.at(-1)!, dismiss);
    expect((await review(pull)).found).toEqual([]);
  });

  it("names a finding with no comment by its id", async () => {
    const config = { [configPath]: "review: { max-comments: 1 }\n" };
    const { pull, summary, check } = await reviewed({ "a.c": truncation("a") + truncation("b") }, config);
    const ids = summary.match(/cw-\w{8}/g)!;
    expect(ids).toHaveLength(1);
    expect(check.annotations[1].message).toContain(`/castwise dismiss ${ids[0]} REASON`);
    pull.comment("writer", { path: "a.c", line: 2, body: `/castwise dismiss ${ids[0]} It is a handle.` });
    pull.comment("writer", { path: "a.c", line: 2, body: "/castwise dismiss cw-00000000 It is a handle." });
    pull.push({ "a.c": truncation("a") + padding("a") + truncation("b") });
    expect((await review(pull)).found).toEqual(["a.c:1"]);
    expect(answersOn(pull)).toEqual([expect.stringMatching(/^Dismissed/), expect.stringContaining("has that id")]);
    pull.reply("writer", pull.comments[0], `/castwise reopen ${ids[0]}`);
    expect((await review(pull)).found).toEqual(["a.c:1", "a.c:10"]);
  });

  it("of one rule leaves the comment's others, and is a MISRA deviation that the summary can make permanent", async () => {
    const path = "(v2) [x]/a.c";
    const config = "misra: 2023\n";
    const { pull } = await reviewed({ [path]: faulty("a") }, { [configPath]: config });
    pull.reply("writer", pull.comments[0], '/castwise dismiss misra/11.3: agreed: see "C:\\notes" # 4');
    const { plan, summary } = await review(pull);
    expect(plan.findings.map(({ rule }) => rule)).toEqual(["aliasing/type-pun"]);
    expect(summary).toContain("0 new violations and 1 new deviation");
    expect(summary).not.toContain("were there before hide");

    const same = pull.repository.openPull({ [path]: faulty("a") });
    expect((await review(same)).summary).toContain("1 new violation and 0 new deviations");
    pull.repository.commitToMain({ [configPath]: config + /```yaml\n(.*?)```/s.exec(summary)![1] });
    expect((await review(same)).summary).toContain("0 new violations and 1 new deviation");
  });

  it("keeps its reason as text, and offers a comment that silences just that line", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    const reason = "@acme/all #12 <img src=x> [a](https://example.com) | ``` </details> <!-- castwise:v1 x --> \\";
    pull.reply("writer", pull.comments[0], `/castwise dismiss ${reason}`);
    const { summary } = await review(pull);
    const html = htmlOf(summary).replace(/<pre>.*?<\/pre>/gs, "");
    expect(html).not.toMatch(/<img|<!--|href="https:\/\/example|@acme|#12/);
    expect(html.match(/<\/details>/g)).toHaveLength(1);
    expect(html.match(/<td>/g)).toHaveLength(4);
    expect(answersOn(pull).join()).not.toContain("acme");

    const comment = /^\/\/ castwise-ignore.*\n/m.exec(summary)![0];
    const { plan } = await world.reviewOf({}, { "a.c": comment + truncation("a") });
    expect(plan).toMatchObject({ findings: [], suppressed: [{ by: { kind: "comment" } }] });
  });

  it("does not hide what went unchecked, or a broken config", async () => {
    const { pull } = await reviewed({ "a.c": `${truncation("a")}int int = = 3;\n` }, { [configPath]: "misra: 2023\n" });
    pull.reply("writer", pull.comments[0], dismiss);
    expect((await review(pull)).check.conclusion).toBe("neutral");
    pull.push({ [configPath]: "targets: [\n" });
    expect((await review(pull)).check.conclusion).toBe("failure");
  });

  it("takes nothing from a bot's command, or from our markers in a person's comments", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    const [ours] = pull.comments;
    pull.repository.permissions.set("helper[bot]", "write");
    pull.reply("helper[bot]", ours, dismiss);
    pull.reply("writer", pull.comment("visitor", { path: "a.c", line: 1, body: ours.body }), dismiss);
    pull.reply("visitor", ours, dismiss);
    await review(pull);
    const answer = pull.comments.at(-1)!;
    pull.reply("visitor", ours, answer.body.replace("refused", "accepted"));
    expect((await review(pull)).found).toEqual(["a.c:1"]);
    expect(pull.comments.filter(({ user }) => user.login === bot)).toEqual([ours, answer]);
  });

  it("is refused at most five times to one person, for one question to GitHub", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    for (let count = 0; count < 20; count++) pull.reply("visitor", pull.comments[0], dismiss);
    const earlier = world.github.requests.length;
    await review(pull);
    expect(world.github.requests.slice(earlier).filter(({ path }) => path.endsWith("/permission"))).toHaveLength(1);
    await review(pull);
    expect(answersOn(pull)).toHaveLength(5);
  });
});

describe("in the Action", () => {
  const script = parse(readFileSync("action.yml", "utf8")).runs.steps.find(({ id }) => id === "review").run;

  function runStep(pull: PullRequest, access: "read" | "write", variables = {}, cwd = folderWith({})) {
    const permissions = { contents: "read", pull_requests: access, checks: access } as const;
    const env = {
      ...{ PATH: process.env.PATH, GITHUB_ACTIONS: "true", GITHUB_ACTION_PATH: resolve(".") },
      ...{ GITHUB_API_URL: world.github.apiUrl, GITHUB_REPOSITORY: pull.repository.fullName },
      GITHUB_TOKEN: world.github.credentials.token("github-actions[bot]", permissions),
      PULL_NUMBER: `${pull.number}`,
      ...variables,
    };
    return new Promise<{ status: unknown; output: string }>((done) =>
      execFile("bash", ["-eo", "pipefail", "-c", script], { env, cwd }, (error, stdout, stderr) =>
        done({ status: error?.code ?? 0, output: stdout + stderr }),
      ),
    );
  }

  it("a dismissal holds on the pull request, and in its merge group", async () => {
    const pull = world.open({}, { "a.c": truncation("a") });
    pull.repository.permissions.set("writer", "write");
    expect((await runStep(pull, "write")).status).toBe(1);
    pull.reply("writer", pull.comments[0], "/castwise dismiss a handle ##[error]x \u001b[2J");
    const { status, output } = await runStep(pull, "write");
    expect([status, pull.checkRuns.at(-1)!.conclusion, answersOn(pull).length]).toEqual([0, "success", 1]);
    expect(output).toContain("writer dismissed pointer/truncation at a.c:1: a handle #\\x23[error]x \\x1b[2J");

    const cwd = folderWith({});
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], { cwd }).toString();
    git("init", "--quiet");
    git("commit", "--allow-empty", "--no-gpg-sign", "--message", "base");
    const BASE_SHA = git("rev-parse", "HEAD").trim();
    writeFileSync(join(cwd, "a.c"), padding("a") + truncation("a"));
    git("add", "a.c");
    git("commit", "--no-gpg-sign", "--message", "change");
    const group = { PULL_NUMBER: "", BASE_SHA, QUEUE_REF: `refs/heads/gh-readonly-queue/main/pr-1-${BASE_SHA}` };
    expect((await runStep(pull, "read", group, cwd)).status).toBe(0);
    world.github.fail(/comments$/, { status: 403 });
    expect(await runStep(pull, "read", group, cwd)).toEqual({
      status: 1,
      output: expect.stringContaining("No dismissal counts"),
    });
  });

  it("a read-only token honours a dismissal under the App's comment, unless it cannot ask who may write", async () => {
    const { pull } = await reviewed({ "a.c": truncation("a") });
    pull.reply("writer", pull.comments[0], dismiss);
    expect((await runStep(pull, "read")).status).toBe(0);
    world.github.fail(/permission$/, { status: 403 });
    expect(await runStep(pull, "read")).toEqual({
      status: 1,
      output: expect.stringContaining("Commands by `writer` do not count"),
    });
  });
});
