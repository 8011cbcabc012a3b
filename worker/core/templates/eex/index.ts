import { elixirEngine } from "../elixir/engine.ts";
import type { Engine } from "../engine.ts";
import { eexChunks } from "./chunks.ts";

export const eex: Engine = elixirEngine((source) => eexChunks(source, source.text, 0));
