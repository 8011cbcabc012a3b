const MiB = 1024 * 1024;

/** Every limit on input, each well above real use. docs/limits.md lists them. */
export const LIMITS = {
  /** A page, template, config or data file. Plain files have no limit. */
  textFileBytes: 16 * MiB,
  /** Levels in YAML, TOML, JSON and XML, in Markdown, and in one template's tags and expressions. */
  nesting: 100,
  /** Includes, macro calls and layouts inside each other. */
  callDepth: 100,
  /** Calls of Tera 2's components inside each other, as in Tera itself. */
  componentDepth: 20,
  /** Values in one YAML document once its aliases are expanded. */
  yamlValues: 1_000_000,
  /** Loop turns and template calls in one render. */
  steps: 5_000_000,
  /** Times that one render may stop to load what the step before led it to. */
  rounds: 500,
  /** Characters in one rendered route, or in any string that a template makes. */
  outputLength: 64 * MiB,
  imagePixels: 120_000_000,
  remoteBytes: 8 * MiB,
  remoteSeconds: 15,
  adminJsonBytes: 1 * MiB,
  adminUploadBytes: 24 * MiB,
} as const;
