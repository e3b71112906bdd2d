import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith } from "./cli/support.js";

const { steps } = parse(readFileSync("action.yml", "utf8")).runs;
const pun = (name) => `unsigned ${name}(float value) { return *(unsigned *)&value; }\n`;

function git(cwd, ...args) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  return execFileSync("git", [...identity, ...args], { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

/** A repository whose `main` has an old fault. */
function remote() {
  const root = folderWith({});
  git(root, "init", "--initial-branch", "main");
  const commit = (path, text, ...options) => {
    writeFileSync(join(root, path), text);
    git(root, "add", "--all");
    git(root, "commit", "--message", path, ...options);
    return git(root, "rev-parse", "HEAD");
  };
  commit("old.c", pun("old"));
  return { root, commit };
}

/** Checks out the remote and runs the review step, as a runner does for a push. */
function push(root, before, ...cloneOptions) {
  const cwd = folderWith({});
  git(cwd, "clone", ...cloneOptions, pathToFileURL(root).href, ".");
  const env = { ...process.env, GITHUB_ACTION_PATH: resolve("."), BASE_SHA: before, PULL_NUMBER: "", FAIL_ON: "" };
  const script = steps.find(({ id }) => id === "review").run;
  const { status, stdout } = spawnSync("bash", ["-eo", "pipefail", "-c", script], { cwd, env, encoding: "utf8" });
  return { status, files: [...stdout.matchAll(/^::error file=([^,]+)/gm)].map((match) => match[1]) };
}

test.each([[[]], [["--depth=1"]]])("a push is compared with the commit before it, in a clone with %j", (options) => {
  const { root, commit } = remote();
  const before = commit("a.c", "int a;\n");
  commit("new.c", pun("fresh"));
  commit("b.c", "int b;\n");
  expect(push(root, before, ...options)).toEqual({ status: 1, files: ["new.c"] });
});

test.each([[[]], [["--depth=1"]]])("the commit before a force-push is fetched, in a clone with %j", (options) => {
  const { root, commit } = remote();
  const before = commit("new.c", "int a;\n");
  commit("new.c", pun("fresh"), "--amend");
  expect(push(root, before, ...options)).toEqual({ status: 1, files: ["new.c"] });
});

test("if that commit is gone, a push to the default branch does not pass unread", () => {
  const { root, commit } = remote();
  commit("new.c", pun("fresh"));
  expect(push(root, "1".repeat(40))).toEqual({ status: 1, files: ["new.c", "old.c"] });
});

test("a new branch is compared with the default branch", () => {
  const { root, commit } = remote();
  git(root, "switch", "--create", "work");
  commit("new.c", pun("fresh"));
  git(root, "switch", "main");
  expect(push(root, "0".repeat(40), "--branch=work")).toEqual({ status: 1, files: ["new.c"] });
});

test("the cache is saved as it is restored, under a key that follows the source", () => {
  const [restore, save] = steps.filter((step) => step.uses);
  expect(save.with).toEqual(restore.with);

  const script = resolve("scripts/action.mjs");
  const keyOf = (source) => {
    const files = { "package.json": "{}", "package-lock.json": "", "tsconfig.json": "", "scripts/a.mjs": "" };
    const cwd = folderWith({ ...files, "rules/a.ts": "", "src/a/b.ts": source });
    return /^key=(.+)$/m.exec(execFileSync(process.execPath, [script, "key"], { cwd, encoding: "utf8" }))![1];
  };
  expect(keyOf("a")).toBe(keyOf("a"));
  expect(keyOf("a")).not.toBe(keyOf("b"));
});

test("the store is saved from where the review keeps it, under a key that a later run restores", () => {
  const [, , restore, save] = steps.filter((step) => step.uses);
  expect(steps.find(({ id }) => id === "review").env.CASTWISE_CACHE_DIR).toBe(save.with.path);
  expect(steps.find(({ id }) => id === "learn").env.CASTWISE_CACHE_DIR).toBe(save.with.path);
  expect(restore.with).toMatchObject(save.with);
  expect(save.with.key.startsWith(restore.with["restore-keys"])).toBe(true);
});

test("a public repository's branch keeps the store only if the review could read nothing but the commit", () => {
  const { root, commit } = remote();
  const head = commit(".gitignore", "*.h\n");
  const isKept = (variables = {}) => {
    const output = join(folderWith({ output: "" }), "output");
    const env = { ...process.env, EVENT: "push", IS_PRIVATE: "false", GITHUB_OUTPUT: output, ...variables };
    spawnSync("bash", ["-eo", "pipefail", "-c", steps.find(({ id }) => id === "store").run], { cwd: root, env });
    return readFileSync(output, "utf8") === "kept=true\n";
  };
  expect(isKept()).toBe(true);
  expect(isKept({ INCLUDE_FOLDERS: "/opt/sdk\n" })).toBe(false);
  expect(isKept({ EVENT: "pull_request_target" })).toBe(false);
  expect(isKept({ GIT_DIR: join(root, "absent") })).toBe(false);

  git(root, "update-index", "--add", "--cacheinfo", `160000,${head},sdk`);
  expect(isKept()).toBe(false);
  git(root, "reset");
  writeFileSync(join(root, "secret.h"), "");
  expect([isKept(), isKept({ IS_PRIVATE: "true" }), isKept({ EVENT: "pull_request" })]).toEqual([false, true, true]);
});

test("no job in the documented workflow has the name of the check run", () => {
  const workflow = /```yml\n(on:.*?)```/s.exec(readFileSync("docs/action.md", "utf8"))![1]!;
  expect(Object.keys(parse(workflow).jobs)).toEqual(["review"]);
});
