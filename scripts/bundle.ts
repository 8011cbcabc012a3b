import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, type BuildResult, build, type Metafile, type Plugin } from "esbuild";
import { PACKAGE_ROOT } from "../build-index/package.ts";
import { inAscii } from "./ascii.ts";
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

type Bundled = BuildResult<{ metafile: true; write: false }>;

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

const IMPORT_FILE: Plugin = {
  name: "import-file",
  setup(bundler) {
    bundler.onResolve({ filter: /\/import-file\.ts$/ }, () => ({ path: "./import-file.js", external: true }));
  },
};

/** What most sites never call, and takes long to set up. */
const SELDOM_CALLED = {
  anywhere: [
    "worker/core/data/xml.ts",
    "worker/core/data/yaml.ts",
    "worker/core/templates/elixir/engine.ts",
    "worker/core/text/graphemes.ts",
  ],
  inTheWorker: [
    "worker/core/data/toml.ts",
    "worker/core/markdown/html.ts",
    "worker/core/markdown/raw-links.ts",
    "worker/core/search/search.ts",
    "worker/core/text/words.ts",
  ],
};

/** Writes the JavaScript of dist/: the command line, its threads, Sass and the Worker. */
export async function bundle(): Promise<Metafile[]> {
  const results = await Promise.all([bundleProgram(), bundleSass(), bundleEntryPoints(), bundleWorker()]);
  const files = results
    .flatMap(({ outputFiles }) => outputFiles)
    .map((file) => ({
      path: file.path,
      contents: file.path.endsWith("js") ? Buffer.from(inAscii(file.text)) : file.contents,
    }));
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

/** Development dependencies are compiled in, and the others are loaded at run time. */
function forNode(): BuildOptions {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  return { platform: "node", target: "node20.19", external: Object.keys({ ...dependencies, ...optionalDependencies }) };
}

/** One CommonJS script, as Node 20 can keep V8's code for nothing else. A module is evaluated when first imported. */
function bundleProgram(): Promise<Bundled> {
  return build({
    ...forNode(),
    ...SHARED,
    entryPoints: ["build-index/launcher/program.ts"],
    outfile: "dist/program.cjs",
    format: "cjs",
    plugins: [LAZY_PACKAGES, IMPORT_FILE, onFirstCall(SELDOM_CALLED.anywhere)],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "importMetaUrl" },
    banner: { js: '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  });
}

/** Sass is compiled from Dart, with long names that nobody reads and that take V8 time. Its watcher is never used. */
function bundleSass(): Promise<Bundled> {
  return build({
    ...forNode(),
    ...SHARED,
    entryPoints: ["build-index/compile/sass/sass.ts"],
    outfile: "dist/sass.cjs",
    format: "cjs",
    minify: true,
    external: ["@parcel/watcher"],
  });
}

/** What Node itself loads. The cold thread stands in for a new isolate, so it has its own code and no cache. */
function bundleEntryPoints(): Promise<Bundled> {
  return build({
    ...forNode(),
    ...SHARED,
    entryPoints: {
      cli: "build-index/launcher/cli.ts",
      thread: "build-index/launcher/thread.ts",
      "import-file": "build-index/launcher/import-file.ts",
      "cold-thread": "build-index/cli/check/cold-thread.ts",
    },
    outdir: "dist",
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
    plugins: [onFirstCall(Object.values(SELDOM_CALLED).flat()), TRANSLITERATION_TABLE],
    // V8 builds the sets of a literal such as /\p{L}/u as it parses the script, even in a function that never runs.
    supported: { "regexp-unicode-property-escapes": false },
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
  });
}
