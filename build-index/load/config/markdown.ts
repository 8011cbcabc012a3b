import type { AnchorLinks, Highlighting, MarkdownSettings } from "../../../worker/core/markdown/settings.ts";
import { fileKey } from "../../model/document-paths.ts";
import type { Fields } from "../fields/fields.ts";
import { readExtensions, type Tool } from "./extensions.ts";

export interface MarkdownDefaults extends Pick<MarkdownSettings, "alerts" | "bottomFootnotes"> {
  /** Null leaves code plain. */
  themes: { light: string; dark: string } | null;
  /** Absent for a site that gets no extensions. */
  writtenFor?: Tool;
}

export const ANCHOR_LINKS: readonly AnchorLinks[] = ["none", "left", "right", "heading"];

export function readMarkdown(config: Fields, defaults: MarkdownDefaults): MarkdownSettings {
  const fields = config.table("markdown");
  const linkClass = fields.text("external_links_class") ?? null;
  if (linkClass && /["']/.test(linkClass)) fields.fail("external_links_class", "A class name cannot hold quotes");
  return {
    emoji: fields.flag("render_emoji") ?? false,
    smartPunctuation: fields.flag("smart_punctuation") ?? false,
    definitionLists: fields.flag("definition_list") ?? false,
    lazyImages: fields.flag("lazy_async_image") ?? false,
    bottomFootnotes: fields.flag("bottom_footnotes") ?? defaults.bottomFootnotes,
    alerts: fields.flag("github_alerts") ?? defaults.alerts,
    anchorLinks: fields.oneOf("insert_anchor_links", ANCHOR_LINKS) ?? "none",
    externalLinks: {
      class: linkClass,
      targetBlank: fields.flag("external_links_target_blank") ?? false,
      noFollow: fields.flag("external_links_no_follow") ?? false,
      noReferrer: fields.flag("external_links_no_referrer") ?? false,
      external: fields.flag("external_links_external") ?? true,
    },
    brokenLinks: config.table("link_checker").oneOf("internal_level", ["error", "warn"]) ?? "error",
    highlighting: readHighlighting(fields, defaults),
    extensions: defaults.writtenFor && readExtensions(fields, defaults.writtenFor),
  };
}

function readHighlighting(markdown: Fields, defaults: MarkdownDefaults): Highlighting | null {
  if (markdown.value("highlighting") === false || !(markdown.has("highlighting") || defaults.themes)) return null;
  const fields = markdown.table("highlighting");
  const [single, light, dark] = ["theme", "light_theme", "dark_theme"].map((key) => fields.text(key));
  const fallback = light || dark ? null : defaults.themes;
  const themes = single ? { single } : light && dark ? { light, dark } : fallback;
  const options = {
    style: fields.oneOf("style", ["inline", "class"]) ?? "inline",
    errorOnMissingLanguage: fields.flag("error_on_missing_language") ?? false,
    extraGrammars: fields.texts("extra_grammars") ?? [],
    extraThemes: fields.texts("extra_themes") ?? [],
    dataAttributes: fields.oneOf("data_attr_position", ["code", "pre", "both", "none"]),
    colorScheme: fields.flag("add_color_scheme"),
    stylesheets: fields.has("stylesheets") ? fields.tables("stylesheets").flatMap(readStylesheet) : undefined,
  };
  if (themes) return { ...options, themes };
  markdown.fail("highlighting", "Highlighting needs a theme", "Set `theme`, or both `light_theme` and `dark_theme`");
  return null;
}

function readStylesheet(fields: Fields): NonNullable<Highlighting["stylesheets"]> {
  const [theme, filename] = [fields.text("theme"), fields.text("filename")];
  if (theme && filename) return [{ theme, file: fileKey(filename).slice(1) }];
  fields.fail("theme", "A stylesheet needs a `theme` and a `filename`");
  return [];
}
