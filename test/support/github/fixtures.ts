/** Small pull requests whose findings are beyond doubt, and hooks that give a test file its GitHub and its app. */
import { afterAll, afterEach, beforeAll } from "vitest";
import { AppProcess, checkRunFor, type Environment } from "./app-process.js";
import type { Changes } from "./git.js";
import type { PullRequest } from "./repository.js";
import { StandIn } from "./stand-in.js";

export const clean = (name: string) => `unsigned ${name}(int v) { return *(unsigned *)&v; }\n`;
/** One `aliasing/type-pun`. */
export const faulty = (name: string) => `unsigned ${name}(float v) { return *(unsigned *)&v; }\n`;

export const createReview = /^POST .*\/reviews$/;
export const createCheckRun = /^POST .*\/check-runs$/;
export const updateCheckRun = /^PATCH .*\/check-runs/;

let repositoriesMade = 0;

export function useGitHub() {
  const world = {
    github: undefined as unknown as StandIn,
    /** A pull request in a repository of its own, with an installation of its own. */
    openPull(base: Changes, changes: Changes, options?: { fromFork: boolean }): PullRequest {
      const installationId = ++repositoriesMade;
      const repository = world.github.createRepository(`owner${installationId}/firmware`, base, { installationId });
      return repository.openPull(changes, options);
    },
    review: (pull: PullRequest, action = "opened", fields = {}) =>
      checkRunFor(world.github, pull.repository, pull.event(action, fields)),
    /** The routes that were called while `action` ran. */
    async requestsDuring(action: () => Promise<unknown>): Promise<string[]> {
      const earlier = world.github.requests.length;
      await action();
      return world.github.requests.slice(earlier).map(({ route }) => route);
    },
  };
  beforeAll(async () => {
    world.github = await StandIn.start();
  });
  afterEach(() => world.github.reset());
  afterAll(() => world.github.close());
  return world;
}

/** The same, with one server for the whole file. */
export function useApp(env: Environment = {}) {
  const world = Object.assign(useGitHub(), { app: undefined as unknown as AppProcess });
  beforeAll(async () => {
    world.app = await AppProcess.start(world.github, { env: { CASTWISE_CATCH_UP_SECONDS: "0", ...env } });
  });
  afterAll(() => world.app?.dispose());
  return world;
}
