import type { CodeBlock } from "../markdown/code-block.ts";
import type { Resource } from "./resource.ts";
import { defineResource } from "./resource.ts";

/** The HTML of a block in a string that a template reads as Markdown. Only the prebuild has the grammars. */
export const highlightResource: Resource<CodeBlock, string> = defineResource(
  "highlight",
  ({ info, code }) => `${info}\n${code}`,
);

/** The digest of the extras. A document with code declares it, and so is compiled again when one of them changes. */
export const extrasResource: Resource<null, string | null> = defineResource("highlight-extras");
