import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import cacache from "cacache";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { castwise, command, folderWith } from "../cli/support.js";
import type { PullRequest } from "../support/github/repository.js";
import { configPath, padding, placesOf, truncation, useStandIn } from "./support.js";

const standIn = useStandIn();
const old = truncation("old");
const fresh = truncation("fresh", "q");

/** A real repository with these files on `main`, and the branch `work` checked out. */
function repositoryWith(files: Record<string, string>) {
  const root = folderWith(files);
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...args: string[]) =>
    execFileSync("git", [...identity, ...args], { cwd: root, encoding: "utf8", stdio: "pipe" });
  function stage(changes: Record<string, string | null>) {
    for (const [path, text] of Object.entries(changes)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (text === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), text);
    }
    git("add", "--all");
  }
  function commit(changes: Record<string, string | null>) {
    stage(changes);
    git("commit", "--quiet", "--allow-empty", "--message", "Change");
  }
  git("init", "--quiet", "--initial-branch", "main");
  commit({});
  git("switch", "--quiet", "--create", "work");
  const found = (words: string, cwd = root) =>
    placesOf(JSON.parse(castwise(cwd, `review --format json ${words}`).stdout).findings);
  return { root, git, stage, commit, found };
}

/** The stand-in lives in this process, so a child must not block it. */
function runAside(file: string, args: string[], variables: Record<string, string>, cwd = folderWith({})) {
  const env = { PATH: process.env.PATH, GITHUB_API_URL: standIn.github.apiUrl, ...variables };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((done) =>
    execFile(file, args, { env, cwd }, (error, stdout, stderr) => done({ status: error?.code ?? 0, stdout, stderr })),
  );
}

describe("on a local range", () => {
  test("--learn stores the head, which changes no later review", () => {
    const { root, commit } = repositoryWith({ "a.c": old });
    const cache = folderWith({});
    const run = (words: string) => castwise(root, `review --format json ${words}`, cache).stdout;
    run("--base main --head main");
    expect(readdirSync(cache)).toEqual([]);
    run("--base main --head main --learn");
    expect(readdirSync(cache)).toEqual(["store-v1"]);
    commit({ "a.c": old.replace("{", "{ int n = 0;") + fresh });
    expect(placesOf(JSON.parse(run("")).findings)).toEqual(["a.c:2"]);
    expect(castwise(root, "review --learn --no-cache").status).toBe(2);
  });

  test("reports what the branch brings in since it left main, from commits and not the working copy", () => {
    const { root, git, commit, found } = repositoryWith({ "src/a.c": old });
    commit({ "src/a.c": old + fresh });
    git("switch", "--quiet", "main");
    commit({ "src/a.c": "int mended;\n" });
    expect(found("--head work")).toEqual(["src/a.c:2"]);
    git("switch", "--quiet", "work");
    writeFileSync(join(root, "src/a.c"), "int uncommitted;\n");
    expect(found("", join(root, "src"))).toEqual(["a.c:2"]);
    expect(castwise(root, "review")).toMatchObject({ status: 1, stdout: expect.stringContaining("(unsigned)q") });
    expect(castwise(root, "review --fail-on never").status).toBe(0);
    expect(castwise(root, "review --base work")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("No C or C++ file differs"),
    });
  });

  test("reads an SDK that -I names outside the repository", () => {
    const sdk = folderWith({ "chip/handle.h": "typedef unsigned handle;\n" });
    const { commit, found } = repositoryWith({});
    commit({ "a.c": '#include "chip/handle.h"\nhandle f(void *p) { return (handle)p; }\n' });
    expect(found("")).toEqual([]);
    expect(found(`-I${sdk}`)).toEqual(["a.c:2"]);
  });

  test("follows renames and odd paths, whatever git is set to print", () => {
    const odd = 'src/caf\u00e9 [1] "x".C';
    const { root, git, commit, found } = repositoryWith({
      "a.c": padding("a") + old,
      ".gitattributes": "* diff=none\n",
    });
    git("config", "diff.noprefix", "true");
    git("config", "color.ui", "always");
    commit({ "a.c": null, [odd]: padding("a") + old + fresh });
    expect(found("")).toEqual([`${odd}:10`]);
    expect(castwise(root, "review --format markdown").stdout).toMatch(
      /^# Review[^]*:10`\n\n\*\*🔴 Error[^]*# Check run: failure/,
    );
  });

  test("takes the base's config, with the options over it", () => {
    const { root, commit, found } = repositoryWith({ [configPath]: "targets: cortex-m0\n" });
    commit({ "a.c": old, [configPath]: "targets: riscv64\n" });
    expect(found("")).toEqual([]);
    expect(found("--target aarch64-linux")).toEqual(["a.c:1"]);
    expect(found("--no-config")).toEqual(["a.c:1"]);
    expect(found(`--config ${configPath}`)).toEqual(["a.c:1"]);
    commit({ [configPath]: "targets: riscv65\n" });
    expect(castwise(root, "review")).toMatchObject({ status: 2, stderr: expect.stringContaining("riscv65") });
  });

  test("writes SARIF and workflow commands", () => {
    const { root, commit } = repositoryWith({ "a.c": old });
    commit({ "a.c": old + fresh });
    expect(JSON.parse(castwise(root, "review --format sarif").stdout).runs[0].results).toMatchObject([
      { ruleId: "pointer/truncation" },
    ]);
    expect(castwise(root, "review --format github").stdout).toMatch(/^::error file=a\.c,line=2,/);
  });

  test("the pre-commit hook reports what is staged, before the first commit too", () => {
    const [{ entry, files }] = parse(readFileSync(".pre-commit-hooks.yaml", "utf8"));
    expect(new RegExp(files.replace("(?i)", ""), "i").test("MAIN.C")).toBe(true);
    const hook = entry.replace("castwise ", "");
    const { root, git, stage, found } = repositoryWith({ "a.c": old });
    writeFileSync(join(root, "a.c"), old + fresh);
    expect(castwise(root, hook).status).toBe(0);
    stage({});
    expect(castwise(root, hook).status).toBe(1);
    git("checkout", "--quiet", "--orphan", "first");
    expect(found("--staged")).toEqual(["a.c:1", "a.c:2"]);
  });

  test.each([
    ["--base nowhere", "`nowhere` is not a commit"],
    ["--head=--output=x", "is not a commit"],
    ["--post", "--post needs --pr"],
    ["--pr a/b#1 --base main", "does not go with"],
    ["--pr 12", "OWNER/REPO#N"],
    ["--staged --head work", "only one"],
  ])("refuses %s", (words, cause) => {
    expect(castwise(repositoryWith({}).root, `review ${words}`)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });

  test("says so outside a repository", () => {
    expect(castwise(folderWith({}), "review")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs a git repository"),
    });
  });
});

describe("on a pull request", () => {
  const open = () => standIn.open({ "a.c": old }, { "a.c": old + fresh });
  const review = (name: string, token: string, ...more: string[]) =>
    runAside(process.execPath, [command, "review", "--pr", name, ...more], { GITHUB_TOKEN: token });
  const nameOf = (pull: PullRequest) => `${pull.repository.fullName}#${pull.number}`;

  test("prints the review, and posts it only when asked, and only once", async () => {
    const pull = open();
    const token = standIn.github.credentials.token("maintainer");
    const { status, stdout } = await review(nameOf(pull), token, "--format", "json");
    expect([status, placesOf(JSON.parse(stdout).findings), pull.reviews]).toEqual([1, ["a.c:2"], []]);
    await review(nameOf(pull), token, "--post");
    expect(await review(nameOf(pull), token, "--post")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("nothing new"),
    });
    expect(placesOf(pull.comments)).toEqual(["a.c:2"]);
  });

  test("names what is wrong with the token or the name", async () => {
    expect(await review("acme/absent#1", "")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("GITHUB_TOKEN"),
    });
    const { status, stderr } = await review("acme/absent#1", standIn.github.credentials.token("maintainer"));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^[^\n]*acme\/absent#1.*404[^\n]*\n$/)]);
  });

  /** Runs the action's own step as a runner would. */
  async function runAction(pull: PullRequest, access: "read" | "write") {
    const summaryPath = join(folderWith({}), "summary.md");
    const permissions = { contents: "read", pull_requests: access, checks: access } as const;
    const outcome = await runAside(
      "bash",
      ["-e", "-c", parse(readFileSync("action.yml", "utf8")).runs.steps.find(({ id }) => id === "review").run],
      {
        GITHUB_TOKEN: standIn.github.credentials.token("github-actions[bot]", permissions),
        GITHUB_ACTIONS: "true",
        GITHUB_ACTION_PATH: resolve("."),
        GITHUB_REPOSITORY: pull.repository.fullName,
        GITHUB_STEP_SUMMARY: summaryPath,
        PULL_NUMBER: String(pull.number),
      },
    );
    return { ...outcome, summary: readFileSync(summaryPath, "utf8") };
  }

  test("the action posts a review and a check run", async () => {
    const pull = open();
    const { status, stdout } = await runAction(pull, "write");
    await runAction(pull, "write");
    expect([status, placesOf(pull.comments), pull.checkRuns[0]!.conclusion]).toEqual([1, ["a.c:2"], "failure"]);
    expect(stdout).not.toContain("::error");
  });

  test("what the action learns of a checkout is what a pull request looks for", async () => {
    const files = { Makefile: "CC = avr-gcc\n", [configPath]: "misra: 2023\n", "a.c": old, "b.c": fresh };
    const { root } = repositoryWith(files);
    const cache = folderWith({});
    const variables = {
      CASTWISE_CACHE_DIR: cache,
      GITHUB_ACTION_PATH: resolve("."),
      GITHUB_TOKEN: standIn.github.credentials.token("maintainer"),
      FAIL_ON: "warning",
    };
    const results = async () =>
      Object.values(await cacache.ls(join(cache, "store-v1")))
        .flatMap(({ key, integrity }) => (key.startsWith("pack ") ? `${key} ${integrity}` : []))
        .sort();
    const { run } = parse(readFileSync("action.yml", "utf8")).runs.steps.find(({ id }) => id === "learn");
    expect(await runAside("bash", ["-e", "-c", run], variables, root)).toMatchObject({ status: 0 });
    const learnt = await results();
    expect(learnt).not.toEqual([]);

    // Learning the same code through the API, with no checkout, finds every result there and writes none.
    rmSync(root, { recursive: true });
    mkdirSync(root);
    const pull = nameOf(standIn.open(files, { "README.md": "" }));
    const words = [command, "review", "--pr", pull, "--fail-on", "warning", "--learn"];
    expect(await runAside(process.execPath, words, variables, root)).toMatchObject({ status: 0 });
    expect(await results()).toEqual(learnt);
  });

  test("with a read-only token the action falls back to workflow annotations", async () => {
    const pull = open();
    const { status, stdout, summary } = await runAction(pull, "read");
    expect([status, pull.reviews, pull.checkRuns]).toEqual([1, [], []]);
    expect(stdout).toMatch(/^::error file=a\.c,line=2,/);
    expect(summary).toContain("brings in 1 error");
  });
});
