import type { Generator } from "./generator.ts";
import type { ProjectFolder } from "./project-folder.ts";

const PUBLISH_OPTIONS = "site-options.json";
const WORKINGS = [PUBLISH_OPTIONS, "publish.css", "publish.js"];
const WIKILINK = /(?<![`[\w])\[\[[^\s[\]`$"'-][^[\]`\n]*\]\]/;
const FENCED = /^(```|~~~).*?^\1/gms;
const SAMPLE_SIZE = 20;

/** A vault may be named by a folder inside it, and may have been shared without its settings. */
export function obsidian(project: ProjectFolder): Generator | undefined {
  const isNamed = project.prefix === "";
  if (!project.find(".obsidian") && !(isNamed && readsAsVault(project))) return undefined;
  const options = project.optionalData(project.named + PUBLISH_OPTIONS);
  const ordered = options.at("navigationOrdering").texts.map((path) => (path.endsWith(".md") ? path : `${path}/`));
  const names = project.list(project.named);
  const hasIndex = names.some((name) => /^(?:_?index|readme)\.md$/i.test(name));
  const home = `${options.at("indexFile").text ?? "Home"}.md`;
  const templates = isNamed ? project.optionalData(".obsidian/templates.json").at("folder").texts : [];
  return {
    name: "an Obsidian vault",
    tool: "obsidian",
    contentFolder: project.named,
    title: options.at("siteName").text,
    isManual: true,
    isVault: true,
    entries: new Map(ordered.map((path, position) => [path, { position }])),
    excluded: [...WORKINGS, ...templates].map((path) => `/${path}`),
    adapt(page, path) {
      // Here they are other names for a note, which wikilinks may use.
      const note = { ...page, aliases: [] };
      return path === home && !hasIndex ? { ...note, permalink: page.permalink ?? "/" } : note;
    },
  };
}

/** Whether many of its first notes have wikilinks. A config speaks against it. */
function readsAsVault(project: ProjectFolder): boolean {
  const names = [...project.names];
  if (names.some((name) => /^_?config\./.test(name))) return false;
  if (project.find("publish.css")) return true;
  const folders = names.filter((name) => /^[^._][^.]*$/.test(name) && name !== "node_modules").slice(0, 3);
  const files = [...names, ...folders.flatMap((folder) => project.list(folder).map((name) => `${folder}/${name}`))];
  const sample = files.filter((file) => file.endsWith(".md")).slice(0, SAMPLE_SIZE);
  const linking = sample.filter((file) => WIKILINK.test(project.peek(file).replace(FENCED, "")));
  return linking.length >= 2 && linking.length * 3 >= sample.length;
}
