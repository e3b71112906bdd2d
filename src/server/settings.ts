import { existsSync } from "node:fs";
import { z } from "zod";
import { InputError } from "../base/errors.js";

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodCoercedNumber =>
  z.coerce.number({ error: "expected a number" }).int().min(least).max(most);

// Probot reads the App's credentials and the log settings by itself.
const variables = z.object({
  HOST: z.string().default("localhost"),
  PORT: whole(0, 65_535).default(3000),
  WEBHOOK_SECRET: z.string().optional(),
  WEBHOOK_PATH: z.string().startsWith("/").default("/api/github/webhooks"),
  WEBHOOK_PROXY_URL: z.url({ protocol: /^https?$/ }).optional(),
  GHE_HOST: z.string().optional(),
  GHE_PROTOCOL: z.string().default("https"),
  GH_ORG: z.string().optional(),
  CASTWISE_RELAY_URL: z.url({ protocol: /^https?$/ }).default("https://smee.io"),
  CASTWISE_DATA_DIR: z.string().default(".castwise-data"),
  CASTWISE_REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: "expected redis://HOST:PORT or rediss://HOST:PORT" })
    .optional(),
  CASTWISE_REDIS_PREFIX: z.string().default("castwise"),
  CASTWISE_CONCURRENCY: whole(0).default(4),
  CASTWISE_ANALYSIS_PROCESSES: whole(1).optional(),
  CASTWISE_FILE_SECONDS: whole(1).optional(),
  CASTWISE_FILE_MEMORY_MB: whole(64).optional(),
  CASTWISE_CACHE_MB: whole(0).default(256),
  CASTWISE_STORE_MB: whole(1).default(128),
  CASTWISE_BASE_SECONDS: whole(0).default(300),
  CASTWISE_CATCH_UP_SECONDS: whole(0).default(300),
  CASTWISE_DRAIN_SECONDS: whole(0).default(25),
  CASTWISE_LEASE_SECONDS: whole(1).default(15),
});

export type ServiceSettings = Readonly<z.infer<typeof variables>>;

/** Adds the variables in `.env`, which is where the setup page leaves the credentials. The real environment wins. */
export function loadEnvFile(): void {
  try {
    if (existsSync(".env")) process.loadEnvFile(".env");
  } catch (error) {
    throw new InputError(`Cannot read .env: ${(error as Error).message}`);
  }
}

export function readSettings(environment: NodeJS.ProcessEnv): ServiceSettings {
  // Compose and systemd pass an unset variable as an empty one.
  const parsed = variables.safeParse(Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
  if (!parsed.success) {
    throw new InputError(parsed.error.issues.map(({ path, message }) => `${String(path[0])}: ${message}`).join("\n"));
  }
  if (parsed.data.CASTWISE_CONCURRENCY === 0 && !parsed.data.CASTWISE_REDIS_URL) {
    throw new InputError(
      "CASTWISE_CONCURRENCY is 0, and without CASTWISE_REDIS_URL no other process can take the jobs.",
    );
  }
  return parsed.data;
}
