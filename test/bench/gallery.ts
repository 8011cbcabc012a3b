import { rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, writeSite } from "../support/files.ts";
import { picture } from "../support/pictures.ts";
import { lazuli, type Usage, zola } from "./processes.ts";

const TEMPLATE = `{% for asset in section.assets %}{% for width in [240, 480, 960, 1600] %}
{% set image = resize_image(path=asset, op="fit_width", width=width) %}<img src="{{ image.url }}">
{% endfor %}{% endfor %}`;

/**
 * Cold builds of a gallery of 12 MP photos in four widths each. As from a phone, all are in Display P3, and every
 * third was held upright, which makes its widest variant too large for the Worker.
 */
export async function benchGallery(photos = 50): Promise<{ lazuli: Usage; zola: Usage }> {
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
    return { lazuli: await lazuli("build", site, "--state", state), zola: await zola(site) };
  } finally {
    for (const folder of [site, state]) rmSync(folder, { recursive: true });
  }
}
