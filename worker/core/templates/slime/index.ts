import { elixirEngine } from "../elixir/engine.ts";
import type { Engine } from "../engine.ts";
import { slimeChunks } from "./chunks.ts";

/** HTML by indentation. It becomes the text and code that the same page would have in EEx. */
export const slime: Engine = elixirEngine(slimeChunks);
