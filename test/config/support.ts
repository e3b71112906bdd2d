import { loadSettings, type Overrides } from "../../src/config/load-settings.js";

export const ruleIds = ["aliasing/type-pun", "pointer/truncation", "pointer/int-size", "misra/11.4"];

interface Surroundings {
  files?: Record<string, string>;
  /** Keyed `owner/repo:path`. The repository being checked belongs to `us`. */
  elsewhere?: Record<string, string>;
  overrides?: Overrides;
  warn?: (message: string) => void;
}

export function settingsFrom(config: string | Uint8Array, { files = {}, elsewhere, ...rest }: Surroundings = {}) {
  const bytesOf = (text?: string) => (text === undefined ? undefined : Buffer.from(text));
  return loadSettings({
    config: { path: "castwise.yml", bytes: Buffer.from(config) },
    ruleIds,
    readFile: async (path) => bytesOf(files[path]),
    readExtended: elsewhere && (async ({ owner = "us", repo, path }) => bytesOf(elsewhere[`${owner}/${repo}:${path}`])),
    ...rest,
  });
}

export async function targetNames(...given: Parameters<typeof settingsFrom>) {
  return (await settingsFrom(...given)).targets.map(({ target }) => target.name);
}

export async function errorFrom(...given: Parameters<typeof settingsFrom>) {
  const outcome = await settingsFrom(...given).catch((error) => error);
  if (outcome.name !== "InputError") throw outcome instanceof Error ? outcome : new Error("The config was accepted.");
  return outcome.message;
}
