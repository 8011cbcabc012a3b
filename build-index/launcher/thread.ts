import { loadProgramInThread } from "./load-program.ts";

await loadProgramInThread().runBuildThread();
