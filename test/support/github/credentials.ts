import { createVerify, generateKeyPairSync, randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { type Caller, type Permissions, Refusal } from "./route.js";

export const app = { id: 4242, slug: "castwise-test", name: "castwise-test" };

// Made anew for each process, so that no key is ever committed.
export const { privateKey, publicKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  privateKeyEncoding: { type: "pkcs1", format: "pem" },
  publicKeyEncoding: { type: "spki", format: "pem" },
});

const manifest = parse(readFileSync(new URL("../../../app.yml", import.meta.url), "utf8"));

export class Credentials {
  /** What new installation tokens may do: just what `app.yml` asks for. */
  readonly permissions: Permissions = { ...manifest.default_permissions };
  readonly removedInstallations = new Set<number>();
  readonly #callers = new Map<string, Caller>();

  issueToken(installationId: number) {
    if (this.removedInstallations.has(installationId)) throw new Refusal(404, "Not Found");
    const permissions = { ...this.permissions };
    const token = this.#issue("ghs", { user: { login: `${app.slug}[bot]`, type: "Bot" }, installationId, permissions });
    return { token, permissions, expires_at: new Date(Date.now() + 3_600_000).toISOString() };
  }

  /** A person's token, or with the login `github-actions[bot]` a workflow's. */
  token(login: string, permissions: Permissions = { contents: "read", pull_requests: "write" }): string {
    const user = { login, type: login.endsWith("[bot]") ? "Bot" : "User" } as const;
    return this.#issue("ghp", { user, installationId: undefined, permissions: { metadata: "read", ...permissions } });
  }

  #issue(prefix: string, caller: Caller): string {
    const token = `${prefix}_${randomBytes(24).toString("hex")}`;
    this.#callers.set(token, caller);
    return token;
  }

  expireTokens(): void {
    this.#callers.clear();
  }

  callerWith(token: string): Caller {
    const caller = this.#callers.get(token);
    if (!caller || this.removedInstallations.has(caller.installationId!)) throw new Refusal(401, "Bad credentials");
    return caller;
  }

  verifyJwt(token: string): void {
    const [header, claims = "", signature = ""] = token.split(".");
    const isSigned = createVerify("RSA-SHA256").update(`${header}.${claims}`).verify(publicKey, signature, "base64url");
    if (!isSigned || Number(JSON.parse(Buffer.from(claims, "base64url").toString()).iss) !== app.id) {
      throw new Refusal(401, "A JSON web token could not be decoded");
    }
  }
}
