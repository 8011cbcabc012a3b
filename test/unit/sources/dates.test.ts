import { expect, it } from "vitest";
import { datedName, parseDate } from "../../../build-index/load/front-matter/dates.ts";
import { refusal } from "../../support/loading.ts";

it.each([
  "2021-04-30",
  "2021-4-30",
  "2021/04/30",
  "2021.04.30",
  "20210430",
  "2021年4月30日",
  "30 April 2021",
  "30th of April, 2021",
  "30-Apr-2021",
  "April 30, 2021",
  "Fri, Apr. 30th 2021",
  "30.04.2021",
  "4/30/2021",
])("%s is 30 April", (written) => {
  expect(parseDate(written)).toEqual({ text: "2021-04-30", time: Date.UTC(2021, 3, 30) });
});

it.each([
  ["2021-04-30 18:30", "2021-04-30T18:30:00", "2021-04-30T18:30:00Z"],
  ["2021-04-30T18:30:05.250z", "2021-04-30T18:30:05.25Z", "2021-04-30T18:30:05.250Z"],
  ["2021-04-30 18:30:00 +0200", "2021-04-30T18:30:00+02:00", "2021-04-30T16:30:00Z"],
  ["2021-04-30 18:30:00 -5", "2021-04-30T18:30:00-05:00", "2021-04-30T23:30:00Z"],
  ["2021-04-30 18:30:00 +0000 UTC", "2021-04-30T18:30:00+00:00", "2021-04-30T18:30:00Z"],
  ["Fri, 30 Apr 2021 18:30:00 GMT", "2021-04-30T18:30:00Z", "2021-04-30T18:30:00Z"],
  ["Fri Apr 30 18:30:00 2021 +0200", "2021-04-30T18:30:00+02:00", "2021-04-30T16:30:00Z"],
  ["April 30, 2021 at 6:30 p.m. PDT", "2021-04-30T18:30:00-07:00", "2021-05-01T01:30:00Z"],
  ["2021-04-30 12am", "2021-04-30T00:00:00", "2021-04-30T00:00:00Z"],
])("%s keeps its clock and its offset", (written, text, instant) => {
  expect(parseDate(written)).toEqual({ text, time: Date.parse(instant) });
});

it.each([
  ["01/02/2024", /ambiguous/],
  ["2021-02-30", /does not exist/],
  ["2021-13-01", /does not exist/],
  ["2021-04-30 25:00", /does not exist/],
  ["2021-04-30 10:00 IST", /time zone/],
  ["2021-04-301", /not a time of day/],
  ["30/04/21", /four-digit year/],
  ["2021", /not a day/],
  ["30 avril 2021", /no month/],
])("%s is refused", async (written, cause) => {
  expect((await refusal(() => parseDate(written)))[0]?.cause).toMatch(cause);
});

it.each([
  ["2021-04-30-hello", { date: "2021-04-30", rest: "hello" }],
  ["2021-04-30T10:00:00Z_hello", { date: "2021-04-30T10:00:00Z", rest: "hello" }],
  ["2021-04-30", { date: "2021-04-30", rest: undefined }],
  ["2021-40-30-hello", undefined],
])("splits the name %s", (name, expected) => {
  expect(datedName(name)).toEqual(expected);
});
