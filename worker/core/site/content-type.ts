import mime from "mime/lite";

export const HTML = "text/html; charset=utf-8";

/** Types that the short table of the mime package lacks. */
const MORE_TYPES: ReadonlyMap<string, string> = new Map([
  ["ico", "image/x-icon"],
  ["eot", "application/vnd.ms-fontobject"],
  ["flac", "audio/flac"],
  ["tar", "application/x-tar"],
  ["sh", "text/plain"],
]);

/** The Content-Type for a route's key. */
export function contentType(path: string): string {
  if (path.endsWith("/")) return HTML;
  const extension = /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  const type = MORE_TYPES.get(extension) ?? mime.getType(extension) ?? "application/octet-stream";
  return /^text\/|[/+](xml|json|javascript|toml|yaml)$/.test(type) ? `${type}; charset=utf-8` : type;
}
