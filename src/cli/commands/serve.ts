import { hasCredentials } from "../../server/github-app.js";
import { serve } from "../../server/serve.js";
import { loadEnvFile, readSettings } from "../../server/settings.js";
import { serveSetupPage } from "../../server/setup.js";

export async function run(): Promise<number> {
  loadEnvFile();
  const settings = readSettings(process.env);
  await (hasCredentials(process.env) ? serve(settings) : serveSetupPage());
  return 0;
}
