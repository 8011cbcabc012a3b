import type { Dialect } from "./dialect.ts";
import { DRAGON, GRIFFIN, STILL } from "./elixir.ts";
import { FOLDER } from "./folder.ts";
import { ZOLA } from "./zola.ts";
import { ZOLA_0_23 } from "./zola-0.23.ts";

const DIALECTS: readonly Dialect[] = [ZOLA, ZOLA_0_23, FOLDER, GRIFFIN, STILL, DRAGON];

export function dialectNamed(name: string): Dialect {
  const dialect = DIALECTS.find((known) => known.name === name);
  if (!dialect) throw new Error(`The release is of a kind of site, "${name}", that this Worker does not know`);
  return dialect;
}
