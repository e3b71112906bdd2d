import { Octokit } from "@octokit/rest";
import { type ApiOptions, GitHubApi } from "../../src/github/api.js";
import { getPullRequest } from "../../src/github/pull-request.js";
import type { PullRequest } from "../support/github/repository.js";
import type { StandIn } from "../support/github/stand-in.js";

const silent = { debug() {}, info() {}, warn() {}, error() {} };
const everything = { contents: "write", pull_requests: "write", checks: "write" } as const;

export function apiFor(github: StandIn, options?: ApiOptions): GitHubApi {
  const auth = github.credentials.token("reviewer", everything);
  return new GitHubApi(new Octokit({ auth, baseUrl: github.apiUrl, log: silent }), options);
}

export function repositoryOf(pull: PullRequest) {
  const [owner, repo] = pull.repository.fullName.split("/") as [string, string];
  return { owner, repo };
}

export const fetchPull = (api: GitHubApi, pull: PullRequest) => getPullRequest(api, repositoryOf(pull), pull.number);
