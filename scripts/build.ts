import { bundle } from "./bundle.ts";

// esbuild has already printed what went wrong.
await bundle().catch(() => process.exit(1));
