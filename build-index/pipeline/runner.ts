import { type Problem, problemsOf } from "../../worker/problem.ts";
import type { Answer, Question } from "../../worker/release/fact.ts";
import { type Manifest, STAND_IN_ORIGIN } from "../../worker/release/manifest.ts";
import type { SiteCode } from "../../worker/site/code.ts";
import type { RenderedRoute } from "../../worker/site/records.ts";
import { renderRoute } from "../../worker/site/render.ts";
import type { RenderContext, Rendered } from "../../worker/site/rendering.ts";
import { loadSiteCode } from "../code/bundle.ts";
import { preprocess } from "../code/preprocessors.ts";
import type { Compiled } from "../compile/compiled.ts";
import { compileDocument } from "../compile/document.ts";
import { DiskSource } from "../release/disk-source.ts";
import type { CodeFiles, Document } from "../sources/site.ts";
import { SourceTree } from "../sources/tree.ts";
import { isTooHeavy, type TableSizes } from "./heavy.ts";
import { type Oracle, type Reads, TrackingReader, type Weight } from "./reads.ts";

/** What a runner must know for a stage's tasks. It crosses threads, as do tasks and their results. */
export interface Stage {
  root: string;
  cache: string;
  folder: string;
  codeModule: string;
  preprocessors: CodeFiles["preprocessors"];
  now: number;
  tables: Partial<Manifest["tables"]>;
}

export interface Tasks {
  compile: { input: Document; output: CompiledDocument };
  check: { input: { path: string; route: RenderedRoute; sizes: TableSizes }; output: CheckedRoute };
}

export interface CompiledDocument extends Omit<Compiled, "body" | "declared"> {
  /** As JSON. */
  body: string;
  /** Keys of facts. */
  declared: string[];
  reads: Reads;
}

export interface CheckedRoute {
  reads: Reads;
  weight: Weight;
  expires: number | null;
  /** Only if it is too heavy for a request. */
  rendered?: Pick<Rendered, "body" | "type">;
}

export type Outcome<T> = { value: T } | { problems: Problem[] };

/** Does one stage's tasks on one thread. */
export class Runner implements Oracle {
  readonly #source: DiskSource;
  readonly #tree: SourceTree;
  readonly #code: Promise<SiteCode>;
  readonly #answers = new Map<string, Answer>();

  constructor(
    private readonly stage: Stage,
    private readonly askMain: (question: Question) => Promise<Answer>,
  ) {
    this.#source = new DiskSource(stage.folder);
    this.#tree = new SourceTree(stage.root);
    this.#code = loadSiteCode(stage.codeModule);
  }

  known(key: string): Answer | undefined {
    return this.#answers.get(key);
  }

  async ask(question: Question): Promise<Answer> {
    const answer = this.known(question.key) ?? (await this.askMain(question));
    this.#answers.set(question.key, answer);
    return answer;
  }

  /** Tasks of a batch overlap, so that one that waits for a fact does not hold up the rest. */
  run<K extends keyof Tasks>(kind: K, inputs: Tasks[K]["input"][]): Promise<Outcome<Tasks[K]["output"]>[]> {
    const task = this[kind].bind(this) as (input: Tasks[K]["input"]) => Promise<Outcome<Tasks[K]["output"]>>;
    return Promise.all(inputs.map(task));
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
    return this.#track(compile, { file: document.file ?? undefined }, (compiled, reader) => ({
      ...compiled,
      body: JSON.stringify(compiled.body),
      declared: compiled.declared.map(({ key }) => key),
      reads: reader.reads(compiled.declared),
    }));
  }

  check({ path, route, sizes }: Tasks["check"]["input"]): Promise<Outcome<CheckedRoute>> {
    const render = (context: RenderContext): Promise<Rendered> =>
      context.reader.rounds.run(() => renderRoute(context, path, route));
    return this.#track(render, {}, ({ body, type, expires, declared }, reader) => ({
      reads: reader.reads(declared),
      weight: reader.weight,
      expires,
      rendered: isTooHeavy(reader.weight, sizes) ? { body, type } : undefined,
    }));
  }

  async #track<T extends { declared: Question[] }, U>(
    work: (context: RenderContext) => Promise<T>,
    where: Omit<Problem, "cause">,
    summarise: (result: T, reader: TrackingReader) => U,
  ): Promise<Outcome<U>> {
    const code = await this.#code;
    try {
      const [result, reader] = await TrackingReader.settle(
        () => new TrackingReader(this.stage.tables, this.#source, this),
        (reader) => work({ reader, code, origin: STAND_IN_ORIGIN, now: this.stage.now }),
      );
      const answers = await Promise.all(result.declared.map((question) => this.ask(question)));
      const problems = answers.flatMap((answer) => ("problem" in answer ? [{ ...where, ...answer.problem }] : []));
      return problems.length > 0 ? { problems } : { value: summarise(result, reader) };
    } catch (error) {
      return { problems: problemsOf(error, where) };
    }
  }
}
