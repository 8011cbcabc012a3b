import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, type BuildResult, build, type Metafile, type Plugin } from "esbuild";
import { PACKAGE_ROOT } from "../build-index/package.ts";
import { onFirstCall } from "./on-first-call.ts";
import { TRANSLITERATION_TABLE } from "./transliteration-table.ts";

const SHARED = {
  absWorkingDir: PACKAGE_ROOT,
  bundle: true,
  format: "esm",
  metafile: true,
  write: false,
  logLevel: "warning",
} as const satisfies BuildOptions;

type Bundled = BuildResult<typeof SHARED>;

/** Two functions with a megabyte of tables between them. Most builds call neither, so Node loads each when called. */
const LAZY_PACKAGES: Plugin = {
  name: "lazy-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^(any-ascii|unidecode)$/, namespace: "file" }, ({ path }) => ({
      path,
      namespace: "lazy",
    }));
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `let loaded; export default (...args) => ((loaded ??= require("${path}")).default ?? loaded)(...args);`,
    }));
  },
};

/** What most sites never call in the Worker, and takes long to set up. */
const SELDOM_CALLED = [
  "worker/core/data/toml.ts",
  "worker/core/data/xml.ts",
  "worker/core/data/yaml.ts",
  "worker/core/markdown/html.ts",
  "worker/core/markdown/raw-links.ts",
  "worker/core/search/search.ts",
  "worker/core/templates/elixir/engine.ts",
  "worker/core/text/graphemes.ts",
  "worker/core/text/words.ts",
];

/** Writes the JavaScript of dist/: the command line, its threads and the Worker. */
export async function bundle(): Promise<Metafile[]> {
  const results = await Promise.all([bundleCommandLine(), bundleWorker()]);
  const files = results.flatMap(({ outputFiles }) => outputFiles);
  // npx runs this unasked, and must not pull an up-to-date dist/ from under a command that is running.
  if (!files.every(({ path, contents }) => existsSync(path) && readFileSync(path).equals(contents))) {
    rmSync(join(PACKAGE_ROOT, "dist"), { recursive: true, force: true });
    for (const { path, contents } of files) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents, { mode: path.endsWith("cli.js") ? 0o755 : 0o644 });
    }
  }
  return results.map(({ metafile }) => metafile);
}

/** Split at every `import()`, so that a command loads only what it needs. Dev dependencies are compiled in. */
function bundleCommandLine(): Promise<Bundled> {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  return build({
    ...SHARED,
    entryPoints: {
      cli: "build-index/cli/main.ts",
      thread: "build-index/pipeline/threads/thread.ts",
      "cold-thread": "build-index/cli/check/cold-thread.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    platform: "node",
    target: "node20.19",
    external: Object.keys({ ...dependencies, ...optionalDependencies }),
    plugins: [LAZY_PACKAGES],
    // CommonJS packages that are compiled in still `require` Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
}

/** One module and its wasm, which workerd can run as they are once `#site-code` is supplied. */
function bundleWorker(): Promise<Bundled> {
  return build({
    ...SHARED,
    entryPoints: ["worker/index.ts"],
    outdir: "dist/worker",
    platform: "browser",
    target: "es2024",
    conditions: ["workerd", "worker"],
    external: ["#site-code"],
    plugins: [onFirstCall(SELDOM_CALLED), TRANSLITERATION_TABLE],
    // V8 builds the sets of a literal such as /\p{L}/u as it parses the script, even in a function that never runs.
    supported: { "regexp-unicode-property-escapes": false },
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
  });
}
