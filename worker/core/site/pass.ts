import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import type { Dialect } from "../dialects/dialect.ts";
import { SiteError } from "../problem.ts";
import type { ReleaseReader } from "../release/reader.ts";
import type { Resource, ResourceRequest } from "../resources/resource.ts";
import type { Helper, Host, Template, TemplateInfo } from "../templates/engine.ts";
import type { Prelude } from "./preludes/prelude.ts";
import type { RenderContext } from "./rendering.ts";
import type { Settings } from "./settings.ts";
import { settingsOf } from "./stored-settings.ts";
import { findTemplate } from "./template-lookup.ts";

/** What a pass renders: a route, or the text of a document. */
export interface Subject {
  /** Below the base URL. */
  path: string;
  lang: string;
  /** The page or section, if it is one. */
  id?: string;
  /** Whether its URLs must name a host even where the site has no base URL, or only a path, as those of a feed must. */
  absolute?: boolean;
}

/** One attempt at rendering, and its side effects. An attempt that lacked data is dropped with all of them. */
export class Pass implements Host {
  readonly reader: ReleaseReader;
  readonly settings: Settings;
  readonly dialect: Dialect;
  /** Without a final slash. */
  readonly baseUrl: string;
  readonly spent = { steps: 0, depth: 0 };
  readonly declared: ResourceRequest[] = [];
  expires: number | null = null;
  #draws = 0;

  constructor(
    readonly context: RenderContext,
    readonly subject: Subject,
    private readonly helpers: ReadonlyMap<string, Helper<Pass>>,
    readonly prelude?: Prelude,
  ) {
    this.reader = context.reader;
    this.settings = settingsOf(context.reader);
    this.dialect = this.settings.dialect;
    const { baseUrl } = this.settings;
    const lacksHost = /^(?:$|\/(?!\/))/.test(baseUrl);
    this.baseUrl = subject.absolute && lacksHost ? context.origin + baseUrl : baseUrl;
  }

  get incomplete(): boolean {
    return this.reader.rounds.incomplete;
  }

  template(name: string, from?: TemplateInfo): Template | undefined {
    return findTemplate(this.reader, this.settings, name, from);
  }

  helper(name: string): Helper<Pass> | undefined {
    const added = this.prelude?.helpers;
    const isAdded = added && Object.hasOwn(added, name) && !Object.hasOwn(this.context.code.helpers, name);
    return isAdded ? added[name] : this.helpers.get(name);
  }

  now(precision: number): number {
    const { now } = this.context;
    this.expireAt((Math.floor(now / precision) + 1) * precision);
    return now;
  }

  random(): number {
    const digest = sha256(utf8ToBytes(`${this.subject.path} ${this.#draws++}`));
    return digest.subarray(0, 6).reduce((fraction, byte) => (fraction + byte) / 256, 0);
  }

  expireAt(time: number): void {
    this.expires = Math.min(this.expires ?? time, time);
  }

  /** Throws what the prebuild found wrong with the request. Undefined means that the prebuild never met it. */
  resolve<Q, A>(resource: Resource<Q, A>, params: Q): A | undefined {
    const resolution = this.reader.resource(resource, params);
    if (resolution && "problem" in resolution) throw new SiteError(resolution.problem);
    return resolution?.value;
  }

  /** Asks for a resource to be in the release, without needing its value. */
  declare<Q, A>(resource: Resource<Q, A>, params: Q): void {
    this.declared.push({ kind: resource.kind, key: resource.key(params), params });
  }
}
