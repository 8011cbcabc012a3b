import sharp from "sharp";
import { beforeAll, expect, test, vi } from "vitest";
import { publish } from "../../../build-index/cli/publish/upload.ts";
import { listReleases, prune } from "../../../build-index/cli/remote/admin.ts";
import { makeVariant } from "../../../worker/images/make.ts";
import { withoutMetadata } from "../../../worker/images/metadata.ts";
import { picture } from "../../support/pictures.ts";
import { Platform, type Release } from "./platform/platform.ts";
import { versionedSite } from "./platform/sites.ts";

// Photon needs workerd, where nothing can kill a request.
vi.mock("../../../worker/images/make.ts", () => ({
  wasmBytes: () => 1,
  makeVariant: vi.fn(async () => new TextEncoder().encode("resized")),
}));
// Node 20 cannot give a buffer's memory back.
vi.mock("../../../worker/images/bitmap.ts", () => ({ release() {} }));

const GPS = { IFD0: { Copyright: "SECRET" }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100" } };

function gallery(version: string, photo: Buffer, widths: number[]): Promise<Release> {
  const calls = widths.map((width) => `{% set r = resize_image(path="a.jpg", op="fit_width", width=${width}) %}`);
  const template = calls.map((call) => `${call}{{ r.url | safe }}`).join(" ");
  return versionedSite(version, { "templates/index.html": template, "static/a.jpg": photo });
}

let photo: Buffer;

beforeAll(async () => {
  photo = await picture(90, 60).withExif(GPS).jpeg().toBuffer();
});

test("twelve new thumbnails do not queue for each other's storage calls", async () => {
  const site = await gallery(
    "one",
    photo,
    Array.from({ length: 12 }, (_, index) => 20 + index),
  );
  const platform = new Platform();
  const isolate = platform.deploy(site).isolate();
  await listReleases(await platform.listen(isolate));
  const held: (() => void)[] = [];
  platform.calls.fault = ({ method, key }) =>
    method === "put" && key.startsWith("images/") && new Promise((resume) => held.push(resume));
  const thumbnails = Promise.all((await isolate.text("/")).split(" ").map(isolate.text));
  await expect.poll(() => held.length, { timeout: 20_000 }).toBe(12);
  for (const resume of held) resume();
  expect(new Set(await thumbnails)).toEqual(new Set(["resized"]));
});

test.each([1, 6])("after a killed resize, a photo of orientation %i comes upright and bare", async (orientation) => {
  const turned = await picture(90, 60).withExif(GPS).withMetadata({ orientation }).jpeg().toBuffer();
  const site = await gallery("one", turned, [30]);
  const platform = new Platform();
  const deploy = platform.deploy(site);
  const url = await deploy.isolate().text("/");
  await platform.settle();
  // What a kill leaves behind: the mark is made, and nothing after it happens.
  platform.calls.fault = ({ method, key }) =>
    (method === "delete" || key.startsWith("images/")) && method !== "get" && "refuse";
  await deploy.isolate("doomed").fetch(url);
  await platform.settle();
  platform.calls.fault = () => undefined;
  vi.mocked(makeVariant).mockClear();

  const response = await deploy.isolate().fetch(url);
  expect([response.status, response.headers.get("cache-control")]).toEqual([200, "public, max-age=60"]);
  const { width, exif } = await sharp(await response.bytes()).metadata();
  expect([width, exif]).toEqual([orientation === 1 ? 90 : 60, undefined]);
  expect(makeVariant).not.toHaveBeenCalled();

  platform.pass(601_000);
  await deploy.isolate().fetch(url);
  await platform.settle();
  platform.pass(60_000);
  expect(await deploy.isolate().text(url)).toBe("resized");
});

test.each([
  ["jpeg", {}],
  ["jpeg", { progressive: true }],
  ["png", {}],
  ["webp", {}],
])("a %s %j loses its metadata, and what follows its end, but no pixel", async (format, options) => {
  const file = await picture(90, 60).withExif(GPS).withXmp("<x>SECRET</x>").toFormat(format, options).toBuffer();
  const bare = Buffer.from(withoutMetadata(Buffer.concat([file, Buffer.from("SECRET SECRET")])).bytes);
  expect([file.includes("SECRET"), bare.includes("SECRET")]).toEqual([true, false]);
  expect(await sharp(bare).raw().toBuffer()).toEqual(await sharp(file).raw().toBuffer());
});

test("an image resized for a preview is the preview's alone, and prune frees those of dropped releases", async () => {
  const [first, second, draft] = [
    await gallery("one", photo, [20, 21]),
    await gallery("two", photo, [20]),
    await gallery("draft", photo, [22]),
  ];
  const platform = new Platform();
  const isolate = platform.deploy(first).isolate();
  const target = await platform.listen(isolate);
  const [kept] = await Promise.all(
    (await isolate.text("/")).split(" ").map((url) => isolate.text(url).then(() => url)),
  );
  const { url } = await publish(draft, { ...target, preview: true, expiresIn: 60 });
  const headers = { cookie: (await isolate.fetch(url)).headers.get("set-cookie") };
  const secret = await (await isolate.fetch("/", { headers })).text();
  expect([(await isolate.fetch(secret, { headers })).status, (await isolate.fetch(secret)).status]).toEqual([200, 404]);

  await publish(second, target);
  expect(await prune(target, 1)).toMatchObject({ images: 1 });
  platform.pass(60_000);
  expect(await prune(target, 1)).toMatchObject({ images: 1 });
  const left = [...platform.r2.objects.keys()].filter((key) => key.startsWith("images/"));
  expect(left).toEqual([`images/${kept.split("/").at(-1)}`]);
});
