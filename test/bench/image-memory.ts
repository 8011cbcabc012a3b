import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { claimPort } from "../../build-index/cli/serve/port.ts";
import { scratchFolder, writeSite } from "../support/files.ts";
import { picture } from "../support/pictures.ts";
import { serveSite } from "../support/site.ts";
import { inspect } from "./inspector.ts";
import { makeSite, postPath } from "./make-site.ts";

/** Peaks in bytes. `total` is the highest sum at one moment. */
export interface ImageMemory {
  wasm: number;
  buffers: number;
  heap: number;
  total: number;
  resized: number;
  crawled: number;
}

const AT_ONCE = 20;
const PAGES = 2000;

/** The hardest sources that reach Photon, grainy so that their files are large, and some everyday ones. */
const SOURCES = {
  "phone.jpg": () => picture(4032, 3024, { grain: 20 }).jpeg({ quality: 92 }),
  "upright.jpg": () => picture(4032, 3024, { grain: 20 }).withMetadata({ orientation: 6 }).jpeg({ quality: 92 }),
  "progressive.jpg": () => picture(1930, 1290).jpeg({ quality: 95, progressive: true, chromaSubsampling: "4:4:4" }),
  "photo.png": () => picture(1930, 1290).png(),
  "cut-out.png": () => picture(2400, 1800, { alpha: true, grain: 12 }).png(),
  "lossy.webp": () => picture(1930, 1290, { alpha: true }).webp({ effort: 0 }),
  "small.jpg": () => picture(1000, 700).jpeg(),
};
const FORMATS = ['"jpg"', '"webp", quality=80', '"jpg", quality=90', '"png"', '"webp"'];
/** Some of these come just under each of the Worker's limits on a result. */
const SHAPES = [
  (n: number) => `width=${240 + n}, height=180`,
  (n: number) => `op="fit", width=${1825 - n}, height=${1825 - n}`,
  (n: number) => `op="fit_width", width=${890 - n}`,
  (n: number) => `op="scale", width=${1670 - n}, height=1255`,
];

/**
 * The isolate's memory while it makes mixed variants, 20 requested at once, beside a crawl. Local workerd has no memory
 * limit to make it collect garbage early. So `collect` tells what is in use, and its absence what V8 lets pile up.
 */
export async function benchImageMemory(collect = true, jobs = 200): Promise<ImageMemory> {
  const [folder, state] = [await writeGallery(jobs), scratchFolder()];
  const port = await claimPort(0);
  await port.release();
  const site = await serveSite(folder, { state, inspectorPort: port.number });
  const inspector = await inspect(port.number);
  const peak: ImageMemory = { wasm: 0, buffers: 0, heap: 0, total: 0, resized: 0, crawled: 0 };
  const urls = (await site.text("/gallery/")).trim().split("\n");
  let busy = true;

  const visit = async (): Promise<void> => {
    for (let url = urls.shift(); url; url = urls.shift()) {
      const response = await download(url);
      const wasm = /wasm;desc="(\d+)"/.exec(response.headers.get("server-timing") ?? "")?.[1];
      if (wasm) peak.resized++;
      peak.wasm = Math.max(peak.wasm, Number(wasm ?? 0));
    }
  };
  const crawl = async (): Promise<void> => {
    while (busy) await download(site.url + postPath(peak.crawled++ % PAGES));
  };
  const watch = async (): Promise<void> => {
    for (; busy; await setTimeout(collect ? 1500 : 10)) {
      const { heap, buffers } = await inspector.memory(collect);
      peak.heap = Math.max(peak.heap, heap);
      peak.buffers = Math.max(peak.buffers, buffers);
      peak.total = Math.max(peak.total, peak.wasm + heap + buffers);
    }
  };
  try {
    const visitors = Promise.all(Array.from({ length: AT_ONCE }, visit)).finally(() => {
      busy = false;
    });
    await Promise.all([visitors, crawl(), watch()]);
    return peak;
  } finally {
    inspector.close();
    await site.close();
    for (const path of [folder, state]) rmSync(path, { recursive: true });
  }
}

async function download(url: string): Promise<Response> {
  // On a slow machine, workerd drops a kept connection as idle while it is itself busy encoding.
  const response = await fetch(url).catch(() => fetch(url));
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}

async function writeGallery(jobs: number): Promise<string> {
  const site = makeSite(PAGES);
  for (const [name, make] of Object.entries(SOURCES)) writeSite({ [name]: await make().toBuffer() }, site);
  const names = Object.keys(SOURCES);
  // The three lists have coprime lengths, so every combination comes up.
  const calls = Array.from({ length: jobs }, (_, n) => {
    const shape = SHAPES[n % SHAPES.length]?.(n >> 2);
    return `{{ resize_image(path="${names[n % names.length]}", ${shape}, format=${FORMATS[n % FORMATS.length]}) }}`;
  });
  const page = '+++\ntemplate = "gallery.html"\n+++\n';
  return writeSite({ "content/gallery.md": page, "templates/gallery.html": calls.join("\n") }, site);
}
