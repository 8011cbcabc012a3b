import { type Files, type ServedSite, serveSite } from "../../support/site.ts";

export interface Resized {
  url: string;
  static_path: string;
  width: number;
  height: number;
  orig_width: number;
  orig_height: number;
}

export interface Gallery extends ServedSite {
  /** What `resize_image` returned for these arguments. */
  result(args: string): Resized;
  /** The file behind it, and whether it was made by this request, made ahead or stored earlier. */
  variant(args: string): Promise<{ bytes: Buffer; made: string | undefined; headers: Headers }>;
}

/** A Zola site whose home page is `template`. */
export function siteWith(template: string, files: Files, config = ""): Files {
  return {
    "config.toml": `base_url = "https://example.org"\n${config}`,
    "content/_index.md": "+++\n+++\n",
    "templates/index.html": template,
    ...files,
  };
}

/** Serves a site that calls `resize_image` once with each of `calls`. */
export async function serveGallery(calls: readonly string[], files: Files, config = ""): Promise<Gallery> {
  const template = calls.map((args) => `{{ resize_image(${args}) | json_encode | safe }}`).join("\n");
  const site = await serveSite(siteWith(template, files, config));
  const lines = (await site.text("/")).split("\n");
  const result = (args: string): Resized => JSON.parse(lines[calls.indexOf(args)] as string);
  return {
    ...site,
    result,
    async variant(args) {
      const response = await fetch(result(args).url);
      if (!response.ok) throw new Error(`resize_image(${args}) answered ${response.status}`);
      return { bytes: Buffer.from(await response.arrayBuffer()), made: howMade(response), headers: response.headers };
    },
  };
}

export function howMade(response: Response): string | undefined {
  return /\b(resize|ahead|stored)\b/.exec(response.headers.get("server-timing") ?? "")?.[1];
}
