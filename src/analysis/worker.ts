/** The entry of a worker process. */
import { builtInRules } from "../../rules/index.js";
import { serveTasks } from "./serve-tasks.js";
import { tuneV8 } from "./tune-v8.js";

tuneV8();
serveTasks(builtInRules);
