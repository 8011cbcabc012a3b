import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { picture } from "../../support/pictures.ts";
import { type ServedSite, serveSite } from "../../support/site.ts";
import { howMade, siteWith } from "./support.ts";

const jpg = await picture(1001, 600).jpeg().toBuffer();
const small = picture(30, 20);
const frames = sharp(Buffer.from([0, 0, 0, 255, 255, 255]), {
  raw: { width: 1, height: 2, channels: 3, pageHeight: 1 },
});
const ODD_NAMES = ["my photo, 1.jpg", "50% #1?.jpg", "Übergröße.jpg", "写真.jpg", `${"long ".repeat(40)}.jpg`];

const FILES = {
  "content/trip/index.md":
    "+++\n+++\n{{ gallery() }}\n\n![Beach](a.jpg) ![Logo](logo.svg) ![Far](https://example.com/a.jpg) ![Gone](gone.jpg) ![Film](film.gif)",
  "content/trip/a.jpg": jpg,
  "content/trip/b.png": await small.clone().png().toBuffer(),
  "content/trip/film.gif": await frames.gif().toBuffer(),
  "content/trip/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 12"/>',
  "static/turned.jpg": await small.clone().withMetadata({ orientation: 8 }).jpeg().toBuffer(),
  "static/c.webp": await small.clone().webp().toBuffer(),
  "static/d.avif": await small.clone().avif().toBuffer(),
  "static/phone.jpg": await picture(4000, 3000).jpeg().toBuffer(),
  ...Object.fromEntries(ODD_NAMES.map((name) => [`static/${name}`, jpg])),
  "templates/page.html": "{{ page.content | safe }}",
  "templates/shortcodes/gallery.html": `{% for asset in page.assets %}{% if asset is matching("[.](jpg|png)$") -%}
<img class="thumb" src="{{ resize_image(path=asset, width=240, height=180, op="fill") }}" />
{%- endif %}{% endfor %}`,
};

const METADATA = [
  ["trip/a.jpg", { width: 1001, height: 600, format: "jpg", mime: "image/jpeg" }],
  ["@/trip/b.png", { width: 30, height: 20, format: "png", mime: "image/png" }],
  ["/turned.jpg", { width: 20, height: 30, format: "jpg", mime: "image/jpeg" }],
  ["static/c.webp", { width: 30, height: 20, format: "webp", mime: "image/webp" }],
  ["d.avif", { width: 30, height: 20, format: "avif", mime: "image/avif" }],
  ["content/trip/logo.svg", { width: 24, height: 12, format: "svg", mime: "text/svg+xml" }],
  ["nowhere.png", null],
  ["https://example.com/a.png", null],
] as const;

const RESPONSIVE: [args: string, widths: number[], rest: string][] = [
  ['path="trip/a.jpg"', [250, 500, 750, 1000], 'width="1000" height="599"'],
  ['path="trip/a.jpg", sizes=[800, 200, 200, 5000]', [200, 800, 1001], 'width="1001" height="600"'],
  ['path="phone.jpg"', [456, 912, 1368, 1824], 'width="1824" height="1368"'],
  ['path="phone.jpg", format="webp", quality=70', [418, 836, 1254, 1672], 'width="1672" height="1254"'],
  ['path="trip/b.png", widths=[15], sizes="50vw"', [15], 'width="15" height="10" sizes="50vw"'],
  ['path="trip/b.png", sizes=[30], width=60', [30], 'width="60" height="40"'],
  [
    `path="trip/b.png", sizes=[30], alt='"<b>"', aria_hidden="true", ismap=true, hidden=false`,
    [30],
    'width="30" height="20" alt="&quot;&lt;b&gt;&quot;" aria-hidden="true" ismap',
  ],
];

const EXPRESSIONS = [
  ...METADATA.map(([path]) => `get_image_metadata(path="${path}", allow_missing=true) | json_encode | safe`),
  ...RESPONSIVE.map(([args]) => `responsive_image(${args})`),
  ...ODD_NAMES.map((name) => `resize_image(path="${name}", width=8, height=8)`),
  'resize_image(path="trip/a.jpg", width=80, height=60)',
  'resize_image(path="trip/a.jpg", width=80, height=60) | json_encode | safe',
  'resize_image(path="@/trip/a.jpg", op="fill", width=80, height=60, format="jpeg", quality=75)',
];

let site: ServedSite;
let lines: string[];
beforeAll(async () => {
  const template = EXPRESSIONS.map((expression) => `{{ ${expression} }}`).join("\n");
  site = await serveSite(siteWith(template, FILES, "[lazuli.images]\nresponsive_markdown = true"));
  lines = (await site.text("/")).split("\n");
});
afterAll(() => site.close());

const printed = (part: string): string[] => lines.filter((_, at) => EXPRESSIONS[at]?.includes(part));

async function sizeAt(url: string): Promise<[width: number, height: number]> {
  const { width, height } = await sharp(await (await fetch(url)).arrayBuffer()).metadata();
  return [width, height];
}

describe("resize_image", () => {
  it("prints as its URL, has Zola's fields, and gives one URL however the same thing is asked", () => {
    const [url = "", json = "", respelt] = printed("width=80, height=60");
    const name = /\/processed_images\/(a\.[0-9a-f]{16}\.jpg)$/.exec(url)?.[1];
    expect(JSON.parse(json)).toEqual({
      url: `${site.url}/processed_images/${name}`,
      static_path: `static/processed_images/${name}`,
      width: 80,
      height: 60,
      orig_width: 1001,
      orig_height: 600,
    });
    expect(respelt).toBe(url);
  });

  it.each(ODD_NAMES)("gives %s a URL that needs no escaping", async (name) => {
    const [url = ""] = printed(name);
    expect(url.slice(site.url.length)).toMatch(/^\/processed_images\/[\w.-]{1,90}$/);
    expect(await sizeAt(url)).toEqual([8, 8]);
  });

  it("makes a gallery in a shortcode that loops over the page's assets", async () => {
    const urls = Array.from(
      (await site.text("/trip/")).matchAll(/class="thumb" src="(.*?)"/g),
      ([, url]) => url as string,
    );
    expect(urls.map((url) => url.slice(-3))).toEqual(["jpg", "png"]);
    for (const url of urls) expect(await sizeAt(url)).toEqual([240, 180]);
  });
});

it.each(METADATA)("get_image_metadata describes %s", (path, expected) => {
  expect(JSON.parse(printed(`metadata(path="${path}"`)[0] as string)).toEqual(expected);
});

describe("responsive_image", () => {
  it.each(RESPONSIVE)("with %s offers %j, each made by the Worker", async (args, widths, rest) => {
    const html = printed(`responsive_image(${args})`)[0] ?? "";
    const [, src, srcset = "", others] = /^<img src="(.*?)" srcset="(.*?)" (.*)>$/.exec(html) ?? [];
    const entries = srcset.split(", ").map((entry) => entry.split(" ") as [string, string]);
    expect(entries.map(([, width]) => width)).toEqual(widths.map((width) => `${width}w`));
    expect([src, others]).toEqual([entries.at(-1)?.[0], rest]);
    for (const [url, width] of entries) {
      const response = await fetch(url);
      expect(howMade(response)).not.toBe("ahead");
      expect(`${(await sharp(await response.arrayBuffer()).metadata()).width}w`).toBe(width);
    }
  });

  it("is applied by a setting to those Markdown images that can be resized", async () => {
    const images = (await site.text("/trip/")).match(/<img [^>]*alt=[^>]*>/g) ?? [];
    expect(images.map((image) => image.includes("srcset="))).toEqual([true, false, false, false, false]);
    expect(await sizeAt(/src="(.*?)"/.exec(images[0] ?? "")?.[1] as string)).toEqual([1000, 599]);
  });

  it("works in Mustache, with the path by position and below a base path", async () => {
    const folder = await serveSite(
      { "index.html": '---\nlayout: false\n---\n{{{ responsive_image("a.jpg", class="cover") }}}', "a.jpg": jpg },
      { baseUrl: "https://example.org/docs" },
    );
    onTestFinished(() => folder.close());
    const [, path] = /src="https:..example.org(.*?)".* class="cover">/.exec(await folder.text("/docs/")) ?? [];
    expect(await sizeAt(folder.url + path)).toEqual([1000, 599]);
  });
});
