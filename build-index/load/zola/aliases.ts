import { aliasKey } from "../../model/document-paths.ts";
import type { Document } from "../../model/site.ts";
import type { Warn } from "../files/text.ts";
import type { ContentFolder } from "./content.ts";

/**
 * Zola compares aliases as they are written, so it lets "foo" stand beside a page at "/foo/", and one overwrites the
 * other. Such an alias is dropped here. One that is spelt the same is left, to be reported as a collision.
 */
export function dropShadowedAliases(documents: readonly Document[], content: ContentFolder, warn: Warn): void {
  const aliased = documents.filter(({ aliases }) => aliases.length > 0);
  if (aliased.length === 0) return;
  const pageAliases = new Map(content.pages.map(({ id, frontMatter }) => [id, frontMatter.aliases]));
  const taken = new Map<string, { owner: Document; spelling: string }>();
  for (const owner of documents) if (owner.render) taken.set(owner.path, { owner, spelling: owner.path });

  for (const document of aliased) {
    const written = pageAliases.get(document.id) ?? content.sections.get(document.id)?.frontMatter.aliases ?? [];
    document.aliases = written.flatMap((spelling) => {
      const key = aliasKey(spelling);
      const rival = taken.get(key);
      if (!rival) taken.set(key, { owner: document, spelling });
      if (rival?.owner === document) return [];
      if (!rival || rival.spelling === spelling) return key;
      const cause = `The alias "${spelling}" has no effect, as ${key} belongs to ${rival.owner.file ?? "the home page"}`;
      warn({ file: document.file ?? undefined, cause, remedy: "Remove the alias" });
      return [];
    });
  }
}
