import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { check, review, type ReviewOptions } from "../../src/index.js";
import { readGitmodules } from "../../src/sdks/gitmodules.js";
import { folderWith } from "../cli/support.js";

const [wide, narrow] = ["typedef unsigned long slot;\n", "typedef unsigned slot;\n"];
const includer = '#include "hal.h"\n';
const user = `${includer}slot f(void *p) { return (slot)p; }\n`;

function git(cwd: string, ...args: string[]) {
  const settings = [
    "user.name=Test",
    "user.email=test@example.com",
    "commit.gpgsign=false",
    "protocol.file.allow=always",
  ];
  execFileSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], { cwd, stdio: "pipe" });
}

function write(root: string, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

function commit(root: string, files: Record<string, string> = {}) {
  write(root, files);
  git(root, "add", "--all");
  git(root, "commit", "--message", "Change");
}

function repositoryWith(files: Record<string, string>, submodules: Record<string, string> = {}) {
  const root = folderWith({});
  git(root, "init", "--initial-branch", "main");
  for (const [path, url] of Object.entries(submodules)) git(root, "submodule", "add", url, path);
  git(root, "submodule", "update", "--init", "--recursive");
  commit(root, files);
  return root;
}

const reviewed = (cwd: string, options: ReviewOptions = { base: "HEAD^" }) => review({ cwd, cache: false, ...options });

afterEach(() => vi.unstubAllEnvs());

test("nested submodules are read at their pins, whatever their folders hold", async () => {
  const sdk = repositoryWith({ "hal.h": '#include "types.h"\n' }, { core: repositoryWith({ "types.h": narrow }) });
  const root = repositoryWith({ "a.c": includer }, { sdk });
  commit(root, { "a.c": user });
  write(root, { "sdk/core/types.h": wide });
  expect((await reviewed(root, { base: "HEAD^", include: ["sdk/core"] })).findings).toMatchObject([{ path: "a.c" }]);
  git(root, "submodule", "deinit", "--force", "sdk");
  expect((await reviewed(root)).findings).toMatchObject([{ path: "a.c" }]);

  const clone = folderWith({});
  git(clone, "clone", root, ".");
  const { verdict, coverage } = await reviewed(clone);
  expect(verdict).toBe("incomplete");
  expect(coverage.unchecked[0]!.advice).toContain("for the submodule `sdk`, run `git submodule update");
});

test("a staged bump is reviewed from a hook, in which git names the parent's folders", async () => {
  const root = repositoryWith({ "a.c": user }, { sdk: repositoryWith({ "hal.h": wide }) });
  commit(join(root, "sdk"), { "hal.h": narrow, "hal.c": user });
  git(root, "add", "sdk");
  vi.stubEnv("GIT_DIR", join(root, ".git"));
  vi.stubEnv("GIT_INDEX_FILE", ".git/index");
  expect((await reviewed(root, { staged: true })).findings).toMatchObject([{ path: "a.c", line: 2 }]);
});

test("git-ignored headers are read where -I or the config leads to them", async () => {
  const generated = { "build/.gitignore": "*\n", "build/gen/hal.h": narrow };
  const root = repositoryWith({ "a.c": includer, ...generated });
  commit(root, { "a.c": user });
  const { verdict, coverage } = await reviewed(root);
  expect(verdict).toBe("incomplete");
  expect(coverage.unchecked[0]!.advice).toBe("add the folder of `hal.h` to `include`, or its repository to `sdk`");
  expect((await reviewed(root, { base: "HEAD^", include: ["build/gen", "absent"] })).verdict).toBe("fail");
  expect((await reviewed(root, { base: "HEAD^", forceInclude: ["build/gen/hal.h"] })).verdict).toBe("fail");

  const configured = repositoryWith({ "a.c": includer, ".github/castwise.yml": "include: build/gen\n", ...generated });
  commit(configured, { "a.c": user });
  expect((await reviewed(configured)).verdict).toBe("fail");
});

test("the Action passes each line of `include` as a folder, and a base that it could not fetch", () => {
  const root = repositoryWith({ "a.c": includer });
  commit(root, { "a.c": user });
  const env = {
    PATH: process.env.PATH,
    GITHUB_ACTION_PATH: resolve("."),
    BASE_SHA: "1".repeat(40),
    INCLUDE_FOLDERS: `absent\r\n\n  ${join(folderWith({ "chip sdk/hal.h": narrow }), "chip sdk")}\n`,
  };
  const script = parse(readFileSync("action.yml", "utf8")).runs.steps.find(({ id }) => id === "review").run;
  const { stdout, stderr } = spawnSync("bash", ["-e", "-c", script], { cwd: root, env, encoding: "utf8" });
  expect(stdout).toMatch(/^::error file=a\.c,line=2,/m);
  expect(stderr).toContain("force-push");
});

test("a config's include folder that links out of the repository is not read", async () => {
  const root = repositoryWith({ "a.c": includer, ".github/castwise.yml": "include: out\n" });
  symlinkSync(folderWith({ "hal.h": narrow }), join(root, "out"));
  commit(root, { "a.c": user });
  expect((await reviewed(root)).verdict).toBe("incomplete");
});

test("with no network, an SDK of the config is named where its header is missed", async () => {
  const cwd = folderWith({ "a.c": user, ".github/castwise.yml": "sdk: [{ repository: acme/hal }]\n" });
  const { coverage } = await check({ cwd, cache: false });
  expect(coverage.unchecked[0]!.reason).toContain("the SDK `acme/hal` was not read");
});

test(".gitmodules is read as git reads it", () => {
  const text =
    '# SDKs\r\n[Submodule "a \\"b\\""] PATH = "lib/a b/" ; old\r\n  url=../a\\\r\n.git # fork\r\n[core]\r\npath = x\r\n';
  expect([...readGitmodules(text)]).toEqual([["lib/a b", { name: 'a "b"', url: "../a.git" }]]);
});
