import { routeKey } from "../../model/document-paths.ts";
import type { Chapter } from "../../model/site.ts";
import { plainText } from "../folder/presentation/heading.ts";
import { readableName } from "../folder/presentation/site-name.ts";
import type { Data } from "./data.ts";
import type { Generator } from "./generator.ts";
import { alsoAsHtml, onlyPagesAndMedia } from "./pages.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { Script } from "./script-data.ts";

const SCRIPT = /\.m?[jt]s$/;

export function vitepress(project: ProjectFolder): Generator | undefined {
  const own = project.find(".vitepress", "docs/.vitepress");
  if (!own) return undefined;
  const scripts = [`${own}/`, `${own}/config/`].flatMap((folder) =>
    project
      .list(folder)
      .filter((name) => SCRIPT.test(name))
      .map((name) => new Script(project.text(folder + name))),
  );
  const all = (key: string): Data[] => scripts.flatMap((script) => script.all(key)).filter(({ exists }) => exists);
  const content = own.slice(0, -".vitepress".length) + (all("srcDir")[0]?.folder ?? "");
  const locales = new Map(all("locales")[0]?.entries.map(([name, each]) => [`/${name}/`, each.at("label").text]));

  const targetOf = (link: string): Chapter => {
    if (/^https?:/.test(link)) return { url: link };
    const path = link.replace(/^\/|(?:\.md|\.html)?(?:#.*)?$/g, "").replace(/\/{2,}/g, "/");
    const isFile = project.list(content + path.replace(/[^/]*$/, "")).includes(`${path.split("/").at(-1)}.md`);
    return { target: isFile ? `${path}.md` : `${path.replace(/(?<=[^/])$/, "/")}index.md` };
  };
  const chaptersOf = (group: Data, outer = ""): Chapter[] => {
    const base = group.at("base").text ?? outer;
    return [...group.items, ...group.at("items").items].map((item) => {
      const [title, link] = [item.at("text").text, item.at("link").text];
      const target =
        link === undefined ? {} : targetOf(/^https?:/.test(link) ? link : (item.at("base").text ?? base) + link);
      return { title: title && plainText(title), ...target, children: chaptersOf(item, base) };
    });
  };
  // Where each part of the site has a sidebar of its own, it becomes a group. Other languages come last.
  const parts = all("sidebar").flatMap((sidebar): [string, Data][] =>
    sidebar.items[0] ? [["/", sidebar]] : sidebar.entries.map(([path, part]) => [routeKey(path), part]),
  );
  const isTranslation = (path: string): boolean => [...locales.keys()].some((locale) => path.startsWith(locale));
  const chapters = parts
    .sort(([a], [b]) => Number(isTranslation(a)) - Number(isTranslation(b)))
    .flatMap(([path, sidebar]): Chapter[] => {
      if (path === "/") return chaptersOf(sidebar);
      const title = locales.get(path) ?? readableName(path.split("/").filter(Boolean).join(" "));
      const index = locales.has(path) ? targetOf(path) : {};
      return [{ title, ...index, children: chaptersOf(sidebar) }];
    });
  return {
    name: "a VitePress site",
    tool: "vitepress",
    contentFolder: content,
    publicFolder: `${content}public/`,
    title: all("title")[0]?.text,
    description: all("description")[0]?.text,
    isManual: true,
    chapters,
    excluded: all("srcExclude").flatMap(({ texts }) => texts),
    treat: onlyPagesAndMedia,
    adapt: alsoAsHtml,
  };
}
