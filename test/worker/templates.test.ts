import { afterAll, beforeAll, expect, test } from "vitest";
import { type ServedSite, serveSite } from "../support/site.ts";

/** What leans on the runtime's Intl, Unicode tables or regular expressions. The outputs are Zola's. */
const CASES = [
  ['"2021-03-02" | date(format="%a %A %b %B", locale="ru_RU")', "Вт Вторник мар марта"],
  ['"2021-03-02" | date(format="%a %A %b %B", locale="ja_JP")', "火 火曜日  3月 3月"],
  ['"2021-03-02" | date(format="%a %A %b %B", locale="de_DE")', "Di Dienstag Mär März"],
  ['"2021-03-02" | date(format="%a %A %b %B", locale="ca_ES")', "dt. dimarts de març de març"],
  ['"2021-03-02" | date(format="%a %A %b %B", locale="eu_ES")', "ar. asteartea mar martxoa"],
  ['"2021-01-02" | date(format="%B", locale="fa_IR")', "ژانویه"],
  ['"2021-07-01T23:30:00Z" | date(format="%+ %Z", timezone="Europe/Berlin")', "2021-07-02T01:30:00+02:00 CEST"],
  ['1234567 | num_format(locale="en-IN")', "12,34,567"],
  ['"👨‍👩‍👧🇫🇷éx" | truncate(length=3)', "👨‍👩‍👧🇫🇷é…"],
  ['"北京 한국어 Привет 🦀" | slugify', "bei-jing-hangugeo-privet-crab"],
  ['"abc" | regex_replace(pattern="[a-z&&[^b]]", rep="-")', "-b-"],
] as const;

let site: ServedSite;

beforeAll(async () => {
  const pages = CASES.flatMap(([expression], index) => [
    [`templates/${index}.html`, `{{ ${expression} }}`],
    [`content/case-${index}.md`, `+++\ntemplate = "${index}.html"\n+++\n`],
  ]);
  site = await serveSite({ "config.toml": 'base_url = "https://example.org"', ...Object.fromEntries(pages) });
});

afterAll(() => site.close());

test.each(CASES.map(([expression, output], index) => [expression, output, index]))(
  "in workerd, %s is %s",
  async (_, output, index) => {
    expect(await site.text(`/case-${index}/`)).toBe(output);
  },
);
