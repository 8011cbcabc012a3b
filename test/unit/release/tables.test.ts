import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DiskSource } from "../../../build-index/release/disk-source.ts";
import { row } from "../../../build-index/release/encode.ts";
import { chunkIds, readStoredText, storeText } from "../../../build-index/release/files.ts";
import { BundleFolder } from "../../../build-index/release/folder.ts";
import { writeList } from "../../../build-index/release/list.ts";
import { changedKeys, leavesOf, recordsOf } from "../../../build-index/release/scan.ts";
import { tableOf, updateLeaves, writeTable } from "../../../build-index/release/table.ts";
import { ReleaseReader } from "../../../worker/core/release/reader.ts";
import { mapAll } from "../../../worker/core/rounds.ts";
import { scratchFolder } from "../../support/files.ts";

const folder = new BundleFolder(scratchFolder());
const source = new DiskSource(folder.path);
const SEEDED = { seed: 20_261_220, numRuns: 60 };

const anyText = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "__proto__", "\n", '"', "😀"));
const anyValue = fc.oneof(
  anyText,
  anyText.map((text) => text.padEnd(50_000, "é")),
);
const anyTable = fc.array(fc.tuple(anyText, anyValue), { maxLength: 30 }).map((entries) => new Map(entries));

const posts = (count) =>
  new Map(Array.from({ length: count }, (_, i) => [`blog/post-${i}.md`, { html: `${i} `.padEnd(4000, "x"), toc: [] }]));

/** A reader that has nothing in memory, and the bundles that it loads in each round. */
function coldReader(tables) {
  const rounds = [];
  let round = [];
  const reader = new ReleaseReader(tables, {
    peek: () => undefined,
    async load(id) {
      if (round.push(id) === 1) rounds.push(round);
      await Promise.resolve();
      round = [];
      return source.peek(id);
    },
  });
  return { reader, rounds };
}

describe("a table", () => {
  it("gives back every record that was written, and no other", () => {
    fc.assert(
      fc.property(anyTable, anyText, (records, other) => {
        const data = writeTable(folder, "data", records);
        const reader = new ReleaseReader({ data }, source);
        for (const key of [...records.keys(), other]) expect(reader.get("data", key)).toBe(records.get(key));
        expect(new Map(recordsOf(source, data))).toEqual(records);
      }),
      SEEDED,
    );
  });

  it("is the same whatever order its records came in", () => {
    fc.assert(
      fc.property(anyTable, (records) => {
        const reversed = new Map([...records].reverse());
        expect(writeTable(folder, "data", reversed)).toEqual(writeTable(folder, "data", records));
      }),
      SEEDED,
    );
  });

  it("is the same whether it was updated or written whole", () => {
    const key = fc.nat(120).map(String);
    const change = fc.array(fc.tuple(key, fc.option(fc.nat(30_000), { freq: 3 })), { maxLength: 12 });
    fc.assert(
      fc.property(fc.array(change, { minLength: 25, maxLength: 25 }), (changes) => {
        const records = new Map();
        let leaves = [];
        for (const entries of changes.map((pairs) => [...new Map(pairs)])) {
          const rows = entries.filter(([, size]) => size !== null).map(([key, size]) => row(key, "x".repeat(size)));
          const removed = entries.filter(([key, size]) => size === null && records.delete(key)).map(([key]) => key);
          for (const { key, json } of rows) records.set(key, JSON.parse(json));
          leaves = updateLeaves({ folder, source }, "bodies", leaves, rows, removed);
          expect(tableOf(folder, "bodies", leaves).root).toEqual(writeTable(folder, "bodies", records));
        }
      }),
      { ...SEEDED, numRuns: 8 },
    );
  });

  it("knows exactly which keys differ from another's", () => {
    fc.assert(
      fc.property(anyTable, anyTable, fc.nat(5), (before, edits, dropped) => {
        const after = new Map([...[...before].slice(dropped), ...edits]);
        const differing = [...new Set([...before.keys(), ...after.keys()])].filter(
          (key) => before.get(key) !== after.get(key),
        );
        const found = changedKeys(source, writeTable(folder, "data", before), writeTable(folder, "data", after));
        expect(found.sort()).toEqual(differing.sort());
      }),
      SEEDED,
    );
  });

  describe("that is large", () => {
    const records = posts(3000);
    const bodies = writeTable(folder, "bodies", records);

    it("keeps its root small, and is read in one round for each level", async () => {
      expect(bodies).toMatchObject({ height: 1 });
      expect(bodies.children.length).toBeLessThan(10);
      const { reader, rounds } = coldReader({ bodies });
      const keys = [...records.keys()].filter((_, index) => index % 100 === 0);
      const found = await reader.rounds.run(() => mapAll(keys, (key) => reader.get("bodies", key)));
      expect(found).toEqual(keys.map((key) => records.get(key)));
      expect(rounds).toHaveLength(2);
    });

    it.each(["a.md", "blog/post-1500b.md", "z.md"])("gains %s in one or two new leaves", (key) => {
      const old = new Set(leavesOf(source, bodies));
      const grown = writeTable(folder, "bodies", new Map([...records, [key, { html: "new", toc: [] }]]));
      expect([1, 2]).toContain(leavesOf(source, grown).filter((id) => !old.has(id)).length);
    });
  });
});

describe("a list", () => {
  const items = [...posts(5000).keys()];
  const write = (list) => writeTable(folder, "lists", new Map([["all", writeList(folder, list)]]), chunkIds);

  it("slices as an array does", () => {
    const reader = new ReleaseReader({ lists: write(items) }, source);
    fc.assert(
      fc.property(fc.nat(5200), fc.nat(1200), (start, length) => {
        expect(reader.slice("all", start, start + length)).toEqual(items.slice(start, start + length));
      }),
      SEEDED,
    );
    expect([reader.length("all"), reader.length("none"), reader.slice("none")]).toEqual([5000, 0, []]);
  });

  it("loads only the chunks that a slice touches", async () => {
    const { reader, rounds } = coldReader({ lists: write(items) });
    await reader.rounds.run(() => reader.slice("all", 4000, 4020));
    expect(rounds.flat().length).toBeLessThanOrEqual(3);
  });

  it("keeps its later chunks when an item is put in front", () => {
    const [before, after] = [items, ["blog/new.md", ...items]].map((list) => chunkIds(writeList(folder, list)));
    expect(before.length).toBeGreaterThan(8);
    expect(after).toEqual(expect.arrayContaining(before.slice(1)));
  });
});

describe("stored text", () => {
  const text = Array.from({ length: 60_000 }, (_, i) => `<url>https://example.org/ünïcode/${i * 7919}/</url>`).join("");

  it("comes back whole, from chunks that are each whole text", () => {
    const file = storeText(folder, text);
    expect(file.chunks.length).toBeGreaterThan(5);
    expect(
      chunkIds(file)
        .map((id) => folder.read(id).toString())
        .join("") === text,
    ).toBe(true);
    expect(readStoredText(folder, file) === text).toBe(true);
  });

  it("keeps most of its chunks when text is put in front", () => {
    const old = new Set(chunkIds(storeText(folder, text)));
    const rewritten = chunkIds(storeText(folder, `<url>new</url>${text}`)).filter((id) => !old.has(id));
    expect(rewritten).toHaveLength(1);
  });
});
