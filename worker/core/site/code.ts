/** What helpers, loaders and plugins exchange with templates. */
export type Data = null | boolean | number | string | Data[] | { [key: string]: Data };

/**
 * A template helper. It gets its positional arguments, then one object of the named ones; as a filter, the value
 * comes first. Its result is escaped as any value is.
 *
 * @example
 * export const shout: Helper = (text: string, { times = 1 }) => text.toUpperCase() + "!".repeat(times);
 */
export type Helper = (...args: never[]) => unknown;

/**
 * Changes a page after it is rendered.
 *
 * @example
 * export default ((html, page) => html.replace("</body>", `<!-- ${page.url} --></body>`)) satisfies Plugin;
 */
export type Plugin = (html: string, page: { url: string; [key: string]: Data }) => string;

/** The site's own TypeScript that runs while rendering, in the Worker and the prebuild alike. */
export interface SiteCode {
  /** A hash of the code, or null for none. A release names the one that it was checked with. */
  digest: string | null;
  helpers: Record<string, Helper>;
  plugins: Plugin[];
}
