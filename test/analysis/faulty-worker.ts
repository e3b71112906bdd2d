import { serveTasks } from "../../src/analysis/serve-tasks.js";
import { faultyRules } from "./faulty-rules.js";

serveTasks(faultyRules);
