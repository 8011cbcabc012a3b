import { VARIANT_FOLDER } from "../../../worker/core/images/variant.ts";
import type { VariantPlan } from "../../../worker/core/resources/images.ts";
import { variantResource } from "../../../worker/core/resources/images.ts";
import { render } from "../../compile/images/render.ts";
import { withSharp } from "../../compile/images/sharp.ts";
import type { OpenRelease } from "../../pipeline/open.ts";

/** The file for a variant that a route declared. sharp does the job that the Worker would have done. */
export async function variantBytes(release: OpenRelease, key: string): Promise<{ path: string; bytes: Uint8Array }> {
  const resource = release.resource(key);
  if (!resource || !("value" in resource)) throw new Error(`The release has no ${key}`);
  const answer = resource.value as VariantPlan;
  const path = VARIANT_FOLDER + key.slice(`${variantResource.kind}:`.length);
  if ("made" in answer) return { path, bytes: Buffer.concat([...release.readFile(answer.made)]) };
  const { source, frame, encoding } = answer.job;
  const bytes = await withSharp(async (sharp) => {
    const image = sharp(Buffer.concat([...release.readFile(source)]));
    return render(image, await image.metadata(), frame, encoding);
  });
  return { path, bytes };
}
