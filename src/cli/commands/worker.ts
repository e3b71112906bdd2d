import { loadEnvFile, readSettings } from "../../server/settings.js";
import { work } from "../../server/work.js";

export async function run(): Promise<number> {
  loadEnvFile();
  await work(readSettings(process.env));
  return 0;
}
