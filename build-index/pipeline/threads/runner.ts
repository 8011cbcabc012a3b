import { type Problem, problemsOf } from "../../../worker/core/problem.ts";
import type { FileRef } from "../../../worker/core/release/bundle.ts";
import { STAND_IN_ORIGIN } from "../../../worker/core/release/manifest.ts";
import type { Resolution, ResourceRequest } from "../../../worker/core/resources/resource.ts";
import type { SiteCode } from "../../../worker/core/site/code.ts";
import { minified, renderUnminified } from "../../../worker/core/site/render.ts";
import type { RenderContext, Rendered } from "../../../worker/core/site/rendering.ts";
import type { Compiled } from "../../compile/compiled.ts";
import { compileDocument } from "../../compile/document.ts";
import { loadSiteCode } from "../../load/code/bundle.ts";
import { preprocess } from "../../load/code/preprocessors.ts";
import { SourceTree } from "../../load/files/tree.ts";
import type { Document } from "../../model/site.ts";
import { copyFile } from "../../release/files.ts";
import type { Storage } from "../../release/table.ts";
import { type ResourceClient, TrackingReader } from "../incremental/reads.ts";
import { LARGEST, needsPrerender } from "../stages/prerendering.ts";
import type { CompiledDocument, Outcome, Stage, Tasks, TrialRender } from "./tasks.ts";

/** Does one stage's tasks on one thread. */
export class Runner implements ResourceClient {
  readonly #tree: SourceTree;
  readonly #code: Promise<SiteCode>;
  readonly #resolutions = new Map<string, Resolution>();
  #first: Promise<unknown> | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly storage: Storage,
    private readonly resolveOnMain: (request: ResourceRequest) => Promise<Resolution>,
  ) {
    this.#tree = new SourceTree(stage.root);
    this.#code = loadSiteCode(stage.codeModule);
  }

  known(key: string): Resolution | undefined {
    return this.#resolutions.get(key);
  }

  async resolve(request: ResourceRequest): Promise<Resolution> {
    const resolution = this.known(request.key) ?? (await this.resolveOnMain(request));
    this.#resolutions.set(request.key, resolution);
    return resolution;
  }

  /**
   * Tasks overlap, so that one that waits for a resource does not hold up the rest. The very first runs alone, as all
   * the others would otherwise have to start again for the same resources.
   */
  run<K extends keyof Tasks>(kind: K, inputs: Tasks[K]["input"][]): Promise<Outcome<Tasks[K]["output"]>[]> {
    const task = this[kind].bind(this) as (input: Tasks[K]["input"]) => Promise<Outcome<Tasks[K]["output"]>>;
    const afterFirst = (input: Tasks[K]["input"]): ReturnType<typeof task> => {
      if (this.#first) return this.#first.then(() => task(input));
      const outcome = task(input);
      this.#first = outcome;
      return outcome;
    };
    return Promise.all(inputs.map(afterFirst));
  }

  compile(document: Document): Promise<Outcome<CompiledDocument>> {
    const { cache, preprocessors } = this.stage;
    const tree = this.#tree;
    const compile = (context: RenderContext): Promise<Compiled> =>
      compileDocument(document, {
        ...context,
        tree,
        cache,
        preprocess: (extension, text, file) => preprocess(preprocessors, tree, cache, extension, text, file),
      });
    return this.#track(compile, { file: document.file ?? undefined }, (compiled, reader) => {
      const { body, words, minutes, summary, links, anchors, features, foreign, warnings, declared } = compiled;
      const note = {
        warnings,
        features,
        foreign,
        anchoredLinks: links.filter(({ anchor }) => anchor),
        declared: declared.map(({ key }) => key),
      };
      return {
        reads: reader.reads(declared),
        body: JSON.stringify(body),
        abstract: JSON.stringify({ words, minutes, summary: document.kind === "page" ? summary : undefined }),
        targets: JSON.stringify([...new Set(links.map(({ id }) => id))]),
        anchors: JSON.stringify(anchors),
        note: Object.values(note).some(({ length }) => length > 0) ? note : undefined,
      };
    });
  }

  async copy(file: string): Promise<Outcome<FileRef>> {
    try {
      return { value: copyFile(this.storage.folder, this.#tree, file) };
    } catch (error) {
      return { problems: problemsOf(error, { file }) };
    }
  }

  render({ path, route, sizes }: Tasks["render"]["input"]): Promise<Outcome<TrialRender>> {
    const render = (context: RenderContext): Promise<Rendered> =>
      context.reader.rounds.run(() => renderUnminified(context, path, route));
    return this.#track(render, {}, ({ declared, ...text }, reader) => {
      const { weight } = reader;
      const rendered = needsPrerender(weight, sizes) ? minified(reader, text) : undefined;
      return {
        reads: reader.reads(declared),
        hints: rendered ? undefined : JSON.stringify(reader.hints(this.stage.common)),
        large: needsPrerender(weight, LARGEST) ? { weight, rendered } : undefined,
      };
    });
  }

  async #track<T extends { declared: ResourceRequest[] }, U>(
    work: (context: RenderContext) => Promise<T>,
    where: Omit<Problem, "cause">,
    summarise: (result: T, reader: TrackingReader) => U,
  ): Promise<Outcome<U>> {
    const code = await this.#code;
    try {
      const reader = new TrackingReader(this.stage.tables, this.storage.source, this);
      const result = await work({ reader, code, origin: STAND_IN_ORIGIN, now: this.stage.now });
      const resolutions = await Promise.all(result.declared.map((request) => this.resolve(request)));
      const problems = resolutions.flatMap((resolution) =>
        "problem" in resolution ? [{ ...where, ...resolution.problem }] : [],
      );
      return problems.length > 0 ? { problems } : { value: summarise(result, reader) };
    } catch (error) {
      return { problems: problemsOf(error, where) };
    }
  }
}
