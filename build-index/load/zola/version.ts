/** Whether a site is for Zola 0.23, or for an earlier one. The two cannot share a template language. */

import type { Dialect } from "../../../worker/core/dialects/dialect.ts";
import { ZOLA } from "../../../worker/core/dialects/zola.ts";
import { ZOLA_0_23 } from "../../../worker/core/dialects/zola-0.23.ts";
import { type Problem, SiteError } from "../../../worker/core/problem.ts";
import type { Fields } from "../fields/fields.ts";
import type { Warn } from "../files/text.ts";

/** Something in a site that only one side of 0.23 has. Its `cause` says what. */
export interface Sign extends Problem {
  version: "0.22" | "0.23";
  /** The site may build as 0.22 all the same, as with a new filter in a branch that never runs. */
  weak?: true;
}

const OVERRIDE = 'To choose for yourself, set zola_version = "0.22" or "0.23" under [lazuli]';

/** The dialect that `zola_version` asks for. */
export function readZolaVersion(lazuli: Fields): Dialect | undefined {
  const version = lazuli.text("zola_version");
  if (version === undefined) return undefined;
  if (!/^0\.\d+(?:\.\d+)?$/.test(version)) {
    lazuli.fail("zola_version", `"${version}" is not a version of Zola`, 'Write "0.22" or "0.23"');
  }
  return isFrom023(version) ? ZOLA_0_23 : ZOLA;
}

export function signsInConfig(config: Fields): Sign[] {
  const signs: Sign[] = [];
  const look = (table: Fields, key: string, weak?: true): void => {
    if (table.data.has(key))
      signs.push({ ...table.where(key), version: "0.23", cause: `${table.name(key)} is new`, weak });
  };
  look(config, "skip_content_templating");
  const markdown = config.table("markdown");
  if (markdown.data.get("highlighting") instanceof Map) {
    look(markdown.table("highlighting"), "data_attr_position");
    look(markdown.table("highlighting"), "add_color_scheme", true);
  }
  return signs;
}

/** A lower `min_version` says nothing, as themes seldom raise it. */
export function signsInTheme(theme: Fields): Sign[] {
  if (!isFrom023(theme.text("min_version") ?? "")) return [];
  return [{ ...theme.where("min_version"), version: "0.23", cause: "the theme asks for it", weak: true }];
}

/** With no sign of 0.23, it is 0.22, which leaves braces in content alone. */
export function chooseDialect(signs: readonly Sign[], warn: Warn): Dialect {
  const newer = signs.filter(({ version }) => version === "0.23");
  const strongest = newer.find(({ weak }) => !weak) ?? newer[0];
  if (!strongest) return ZOLA;
  const older = signs.find(({ version }) => version === "0.22");
  if (!older) return ZOLA_0_23;
  if (!strongest.weak) throw new SiteError([conflict(strongest, older), conflict(older, strongest)]);
  const { cause, ...rest } = conflict(strongest, older);
  warn({ ...rest, cause: `${cause}. The site is read as 0.22` });
  return ZOLA;
}

function conflict({ file, line, column, version, cause }: Sign, other: Sign): Problem {
  return {
    file,
    line,
    column,
    cause: `This is for Zola ${version} (${cause}), but ${other.file}:${other.line} is for Zola ${other.version}`,
    remedy: `Bring the site and its theme to one version. ${OVERRIDE}`,
  };
}

function isFrom023(version: string): boolean {
  return Number(/^0\.(\d+)/.exec(version)?.[1]) >= 23;
}
