/** The entry of a worker process. */
import { builtInRules } from "../../rules/index.js";
import { serveTasks } from "./serve-tasks.js";

serveTasks(builtInRules);
