import type { ResourceRequest } from "../../../worker/core/resources/resource.ts";
import type { CachedResource, ResourceCache } from "../../resolvers/resource-cache.ts";
import { type Reads, readsAnyOf } from "./reads.ts";

/** What every entry has is held in strings, which load and save far faster than as many small objects. */
export interface SavedDependencies<Note> {
  records: Map<string, Reads["records"]>;
  resources: Map<string, Reads["resources"]>;
  /** Most entries have none. */
  notes: Map<string, Note>;
  resolutions: Map<string, { request: ResourceRequest; digest: string }>;
}

/** The documents or routes that a stage has done, and what each read. They are done again when that changes. */
export class DependencyCache<Note> {
  readonly notes: Map<string, Note>;
  readonly #records: Map<string, Reads["records"]>;
  readonly #resources: Map<string, Reads["resources"]>;

  /** `earlier` stays as it is, for the next build to start from should this one fail. */
  constructor(
    private readonly resources: ResourceCache,
    private readonly earlier?: SavedDependencies<Note>,
  ) {
    this.#records = new Map(earlier?.records);
    this.#resources = new Map(earlier?.resources);
    this.notes = new Map(earlier?.notes);
  }

  has(key: string): boolean {
    return this.#records.has(key);
  }

  add(key: string, { records, resources }: Reads, note: Note | undefined): void {
    this.#records.set(key, records);
    this.#resources.set(key, resources);
    if (note) this.notes.set(key, note);
  }

  drop(key: string): void {
    for (const map of [this.#records, this.#resources, this.notes]) map.delete(key);
  }

  /** Drops the entries that read a changed record, or a resource that has changed, and gives their keys. */
  async dropOutdated(changed: ReadonlySet<number>): Promise<string[]> {
    const dropped: string[] = [];
    const dropWhere = (reads: Map<string, string>, isOutdated: (read: string) => boolean): void =>
      reads.forEach((read, key) => {
        if (!isOutdated(read)) return;
        this.drop(key);
        dropped.push(key);
      });
    if (changed.size > 0) dropWhere(this.#records, (records) => readsAnyOf(records, changed));

    // Only now, so that a resource that nothing will request again is not resolved again.
    const outdated = new Set<string>();
    await Promise.all(
      [...this.#resourceKeys()].map(async (key) => {
        const earlier = this.earlier?.resolutions.get(key);
        if (!earlier || (await this.resources.lookUp(earlier.request)).digest !== earlier.digest) outdated.add(key);
      }),
    );
    if (outdated.size > 0)
      dropWhere(this.#resources, (resources) => keysIn(resources).some((key) => outdated.has(key)));
    return dropped;
  }

  /** What to keep of a finished stage, and the resources that its entries rest on. */
  async close(): Promise<{ dependencies: SavedDependencies<Note>; resources: Map<string, CachedResource> }> {
    const resources = await this.resources.entries(this.#resourceKeys());
    const resolutions = new Map([...resources].map(([key, { request, digest }]) => [key, { request, digest }]));
    return {
      dependencies: { records: this.#records, resources: this.#resources, notes: this.notes, resolutions },
      resources,
    };
  }

  #resourceKeys(): Set<string> {
    return new Set([...new Set(this.#resources.values())].flatMap(keysIn));
  }
}

function keysIn(resources: Reads["resources"]): string[] {
  return JSON.parse(resources) as string[];
}
