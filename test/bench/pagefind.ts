import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import mime from "mime";
import { launchBrowser, openPage } from "../support/browser.ts";
import { timed, type Usage } from "./processes.ts";

/** Indexes a folder of HTML with the program that PAGEFIND names, or else the one on PATH. */
export function pagefind(folder: string): Promise<Usage> {
  return timed(process.env.PAGEFIND ?? "pagefind", "--site", folder, "--root-selector", "main", "--silent");
}

/** As a host would send it: compressed, unless it is so already. */
export function sentSize(bytes: Uint8Array): number {
  return Math.min(bytes.length, gzipSync(bytes).length);
}

/** The bytes that a new visitor's browser fetches for the first ten results of each query, without any interface. */
export async function pagefindFirstQueries(folder: string, queries: string[]): Promise<number[]> {
  let sent = 0;
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (!pathname.startsWith("/pagefind/"))
      return response.writeHead(200, { "content-type": "text/html" }).end('<html lang="en">');
    const bytes = readFileSync(join(folder, pathname));
    sent += sentSize(bytes);
    response.writeHead(200, { "content-type": mime.getType(pathname) ?? "application/octet-stream" }).end(bytes);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await launchBrowser();
  try {
    const sizes = [];
    for (const query of queries) {
      const [page] = await openPage(browser);
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      sent = 0;
      await page.evaluate(`import("/pagefind/pagefind.js")
        .then(({ search }) => search(${JSON.stringify(query)}))
        .then(({ results }) => Promise.all(results.slice(0, 10).map(({ data }) => data())))`);
      sizes.push(sent);
      await page.close();
    }
    return sizes;
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}
