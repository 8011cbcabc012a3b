import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { bundle } from "./bundle.ts";
import { notices } from "./notices.ts";

// esbuild has already printed what went wrong.
const bundles = await bundle().catch(() => process.exit(1));
writeFileSync("dist/NOTICES.md", `${notices(bundles)}\n`);
execSync("tsc -p types", { stdio: "inherit" });
