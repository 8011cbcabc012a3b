import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../build-index/package.ts";
import { scratchFolder, writeSite } from "../support/files.ts";
import { picture } from "../support/pictures.ts";

export interface Seconds {
  wall: number;
  cpu: number;
}

const TEMPLATE = `{% for asset in section.assets %}{% for width in [240, 480, 960, 1600] %}
{% set image = resize_image(path=asset, op="fit_width", width=width) %}<img src="{{ image.url }}">
{% endfor %}{% endfor %}`;

/**
 * Cold builds of a gallery of 12 MP photos in four widths each. As from a phone, all are in Display P3, and every
 * third was held upright, which makes its widest variant too large for the Worker. Needs `npm run build` first.
 */
export async function benchGallery(photos = 50): Promise<{ lazuli: Seconds; zola: Seconds }> {
  const state = scratchFolder();
  const site = writeSite({
    "config.toml": 'base_url = "https://example.com"\n',
    "content/_index.md": "+++\n+++\n",
    "templates/index.html": TEMPLATE,
  });
  try {
    for (let seed = 0; seed < photos; seed++) {
      await picture(4032, 3024, { seed, grain: 12 })
        .withMetadata({ orientation: seed % 3 === 2 ? 6 : 1 })
        .withIccProfile("p3")
        .jpeg({ quality: 92, optimiseCoding: false })
        .toFile(join(site, `content/photo-${seed}.jpg`));
    }
    return {
      lazuli: timed(process.execPath, join(PACKAGE_ROOT, "dist/cli.js"), "build", site, "--state", state),
      zola: timed(process.env.ZOLA ?? "zola", "--root", site, "build"),
    };
  } finally {
    for (const folder of [site, state]) rmSync(folder, { recursive: true });
  }
}

/** Node cannot tell the CPU time of a child, and the last line of a shell's `times` does. */
function timed(...command: string[]): Seconds {
  const started = performance.now();
  const output = execFileSync("sh", ["-c", '"$@" && times', "sh", ...command], { encoding: "utf8", stdio: "pipe" });
  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const cpu = times.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { wall: (performance.now() - started) / 1000, cpu };
}

if (process.argv[1] === import.meta.filename) {
  const { lazuli, zola } = await benchGallery(process.argv[2] ? Number(process.argv[2]) : undefined);
  for (const clock of ["wall", "cpu"] as const) {
    const [ours, theirs] = [lazuli[clock], zola[clock]];
    console.log(
      `${clock}: Lazuli ${ours.toFixed(1)} s, Zola ${theirs.toFixed(1)} s, ratio ${(ours / theirs).toFixed(2)}`,
    );
  }
}
