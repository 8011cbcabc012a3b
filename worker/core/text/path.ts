/**
 * Follows `relative` from `folder`, or from the root if it starts with a slash. The result has no slash at either end,
 * and is undefined if the way leads above the root.
 */
export function resolvePath(folder: string, relative: string): string | undefined {
  const names: string[] = [];
  for (const name of (relative.startsWith("/") ? relative : `${folder}/${relative}`).split("/")) {
    if (name === ".." && names.pop() === undefined) return undefined;
    if (name !== ".." && name !== "." && name !== "") names.push(name);
  }
  return names.join("/");
}

/** The file that stands for a route in a static export: "a/index.html" for "/a/". */
export function outputPathOf(route: string): string {
  return route.slice(1) + (route.endsWith("/") ? "index.html" : "");
}
