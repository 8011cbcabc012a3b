import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { PACKAGE_ROOT } from "./package.ts";
import { writeWhole } from "./write-whole.ts";

const DIGEST_BYTES = 20;

/** A CommonJS script whose compiled code is kept in a file from one run to the next. */
export class CachedScript {
  readonly #source: Buffer;
  readonly #script: Script;

  /** A script in dist/, whose code is kept in dist/code-cache/. */
  static inDist(name: string, cacheName: string): CachedScript {
    const dist = join(PACKAGE_ROOT, "dist");
    return new CachedScript(join(dist, name), join(dist, "code-cache", cacheName));
  }

  constructor(
    private readonly path: string,
    private readonly cacheFile: string,
  ) {
    this.#source = readFileSync(path);
    const wrapped = Buffer.concat([
      Buffer.from("(function (module, require, __filename) {"),
      this.#source,
      Buffer.from("\n})"),
    ]);
    this.#script = new Script(wrapped.toString(isAscii(wrapped) ? "latin1" : "utf8"), {
      filename: path,
      cachedData: this.#cachedCode(),
    });
  }

  /** False too where V8 refused the code, as that of another of its versions. */
  get isFromCache(): boolean {
    return this.#script.cachedDataRejected === false;
  }

  /** Gives its exports. */
  run(): unknown {
    const module = { exports: {} };
    this.#script.runInThisContext()(module, createRequire(this.path), this.path);
    return module.exports;
  }

  /** Keeps the code of every function that has run by now. */
  save(): void {
    const code = this.#script.createCachedData();
    try {
      writeWhole(this.cacheFile, Buffer.concat([this.#digestOf(code), code]));
    } catch {
      // Lazuli is installed where this user cannot write, and goes without.
    }
  }

  #cachedCode(): Buffer | undefined {
    try {
      const saved = readFileSync(this.cacheFile);
      const code = saved.subarray(DIGEST_BYTES);
      return this.#digestOf(code).equals(saved.subarray(0, DIGEST_BYTES)) ? code : undefined;
    } catch {
      return undefined;
    }
  }

  /** V8 tells scripts apart by their length alone, and crashes on code that is damaged. */
  #digestOf(code: Buffer): Buffer {
    return createHash("sha1").update(this.#source).update(code).digest();
  }
}
