/** A script with a code cache cannot `import()`, so this stays a module of its own in dist/. */
export function importFile(url: string): Promise<unknown> {
  return import(/* @vite-ignore */ url);
}
