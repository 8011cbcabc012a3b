import fc from "fast-check";
import { expect, it } from "vitest";
import { jobFor, shrinkToBudget, withinBudget } from "../../../worker/core/images/budget.ts";
import {
  area,
  frameOf,
  OPERATIONS,
  type Operation,
  type Region,
  type Size,
} from "../../../worker/core/images/geometry.ts";
import type { ResizeJob } from "../../../worker/core/images/variant.ts";

const size = ([width = 0, height = 0]: number[]): Size => ({ width, height });

// What Zola 0.22 does: operation, source, box, result, and the crop where there is one.
it.each<[Operation, number[], number[], number[], number[]?]>([
  ["scale", [300, 380], [150, 15], [150, 15]],
  ["fit_width", [300, 380], [100, 0], [100, 126]],
  ["fit_width", [30, 20], [100, 0], [100, 66]],
  ["fit_height", [300, 380], [0, 150], [118, 150]],
  ["fit", [300, 380], [150, 150], [118, 150]],
  ["fit", [380, 300], [150, 150], [150, 118]],
  ["fit", [30, 20], [150, 150], [30, 20]],
  ["fit", [300, 20], [400, 10], [150, 10]],
  ["fill", [640, 480], [240, 180], [240, 180]],
  ["fill", [301, 200], [1200, 600], [1200, 600]],
  ["fill", [300, 380], [150, 150], [150, 150], [0, 40, 300, 300]],
  ["fill", [333, 100], [50, 70], [50, 70], [131, 0, 71, 100]],
  ["fill", [110, 100], [100, 100], [100, 100], [5, 0, 100, 100]],
  ["fill", [111, 100], [100, 100], [100, 100], [5, 0, 100, 100]],
  ["fill", [101, 333], [40, 9], [40, 9], [0, 155, 101, 23]],
])("%s takes %j in a box of %j to %j", (operation, source, box, result, crop = [0, 0, ...source]) => {
  const [left, top, ...sides] = crop;
  expect(frameOf(operation, size(source), size(box))).toEqual({ ...size(result), crop: { left, top, ...size(sides) } });
});

const sizes = (most: number) => fc.array(fc.integer({ min: 1, max: most }), { minLength: 2, maxLength: 2 }).map(size);
const operations = fc.constantFrom(...(Object.keys(OPERATIONS) as Operation[]));

function inside({ left, top, width, height }: Region, bounds: Size): boolean {
  return (
    Math.min(left, top, width - 1, height - 1) >= 0 && left + width <= bounds.width && top + height <= bounds.height
  );
}

function workerJob(operation: Operation, source: Size, box: Size): ResizeJob | undefined {
  const copy = { ...shrinkToBudget(source), file: { size: 0, chunks: [] } };
  return jobFor(
    { name: "", path: "", file: "", frame: frameOf(operation, source, box), encoding: { format: "jpg", quality: 75 } },
    { ...source, format: "png", animated: false, alpha: false, file: "", digest: "", copy },
  );
}

it("never crops outside the original or its working copy, which would make Photon panic", () => {
  const property = fc.property(operations, sizes(12_000), sizes(2500), (operation, source, box) => {
    expect(inside(frameOf(operation, source, box).crop, source)).toBe(true);
    const job = workerJob(operation, source, box);
    if (job) expect(inside(job.frame.crop, shrinkToBudget(source)) && withinBudget(job.frame)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it("leaves to the Worker every width up to the working copy's", () => {
  const property = fc.property(sizes(12_000), (source) => {
    const copy = shrinkToBudget(source);
    expect(withinBudget(copy)).toBe(true);
    fc.pre(source.width > 1 && area(frameOf("fit_width", source, copy)) > 0);
    expect(workerJob("fit_width", source, copy)).toBeDefined();
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
