import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("formats", () => {
  renders([
    [
      '{{ "2021-04-05" | date }} {{ 1617600000 | date(format="%F %T") }} {{ "2021-4-5" | date }}',
      "2021-04-05 2021-04-05 05:20:00 2021-04-05",
    ],
    [
      '{{ "2021-01-03T04:05:06Z" | date(format="%Y %C %y %q %m %b %B %h %d %e %a %A %w %u %U %W %G %g %V %j") }}',
      "2021 20 21 1 01 Jan January Jan 03  3 Sun Sunday 0 7 01 00 2020 20 53 003",
    ],
    [
      '{{ "2024-12-30T14:05:06Z" | date(format="%U %W %G %V %j %H %k %I %l %P %p %M %S %s") }}',
      "52 53 2025 01 365 14 14 02  2 pm PM 05 06 1735567506",
    ],
    [
      '{{ "2021-01-03T00:05:06Z" | date(format="%D|%x|%F|%v|%R|%T|%X|%r|%c|%%|%t|%n") | safe }}',
      "01/03/21|01/03/21|2021-01-03| 3-Jan-2021|00:05|00:05:06|00:05:06|12:05:06 AM|Sun Jan  3 00:05:06 2021|%|\t|\n",
    ],
    [
      '{{ "2021-01-03T04:05:06Z" | date(format="%-d %_d %0e %-m %-H %_H %-j %-I %-y %-l") }}',
      "3  3 03 1 4  4 3 4 21 4",
    ],
    [
      '{{ "2021-01-03T04:05:06.120+05:30" | date(format="%+ %f %.f %.3f %.6f %.9f %3f %6f %9f") }}',
      "2021-01-03T04:05:06.120+05:30 120000000 .120 .120 .120000 .120000000 120 120000 120000000",
    ],
    [
      '{{ "2021-01-03T04:05:06-03:30" | date(format="%z %:z %::z %:::z %Z [%.f]") }}',
      "-0330 -03:30 -03:30:00 -03 -03:30 []",
    ],
    [
      '{{ "2021-01-03" | date(format="%+ %Z") }} {{ "2021-01-03T04:05:06" | date(format="%+ %Z") }} {{ "2021-01-03T04:05:06Z" | date(format="%Z") }}',
      "2021-01-03T00:00:00+00:00 UTC 2021-01-03T04:05:06+00:00 UTC +00:00",
    ],
    [
      '{{ "2021-01-03T04:05:06+0200" | date(format="%+") }} {{ "0099-01-03" | date(format="%Y %-Y") }} {{ -1 | date }}',
      "2021-01-03T04:05:06+02:00 0099 99 1969-12-31",
    ],
  ]);

  refuses([
    ['{{ "2021-01-03" | date(format="%Q") }}', 'The date format "%Q" has the unknown specifier "%Q"'],
    ['{{ "2021-01-03" | date(format="%") }}', 'The date format "%" has the unknown specifier "%"'],
    ['{{ "2021-01-03" | date(format="%-B") }}', 'The date format "%-B" has the unknown specifier "%-B"'],
    ['{{ "2021-02-30" | date }}', '`date` needs a date such as "2021-04-30" or'],
    ['{{ "yesterday" | date }}', '`date` needs a date such as "2021-04-30" or'],
    ["{{ none | date }}", '`date` needs a date such as "2021-04-30" or'],
    ["{{ 1.5 | date }}", '`date` needs a date such as "2021-04-30" or'],
  ]);
});

describe("time zones", () => {
  renders([
    ['{{ "2021-07-01T23:30:00Z" | date(format="%+ %Z", timezone="Europe/Berlin") }}', "2021-07-02T01:30:00+02:00 CEST"],
    [
      '{{ "2021-01-01T03:30:00+02:00" | date(format="%+ %Z", timezone="America/New_York") }}',
      "2020-12-31T20:30:00-05:00 EST",
    ],
    [
      '{{ "2021-07-01" | date(format="%+", timezone="Asia/Tokyo") }} {{ "2021-07-01T23:30:00" | date(format="%+", timezone="Asia/Tokyo") }}',
      "2021-07-01T00:00:00+00:00 2021-07-01T23:30:00+00:00",
    ],
    [
      '{% for z in ["UTC", "Asia/Tokyo", "Asia/Kolkata", "Asia/Shanghai"] %}{{ 0 | date(format="%R %Z;", timezone=z) }}{% endfor %}',
      "00:00 UTC;09:00 JST;05:30 IST;08:00 CST;",
    ],
    [
      '{% for z in ["America/Sao_Paulo", "Australia/Sydney", "Asia/Singapore", "Asia/Kathmandu"] %}{{ 1700000000 | date(format="%Z;", timezone=z) }}{% endfor %}',
      "-03;AEDT;+08;+0545;",
    ],
  ]);

  refuses([['{{ 0 | date(timezone="Mars/Base") }}', '"Mars/Base" is not a time zone']]);
});

describe("locales", () => {
  renders([
    [
      '{{ "2021-03-02" | date(format="%a %A %b %B", locale="fr_FR") }} {{ 0 | date(format="%B", locale="fr_FR") }}',
      "mar. mardi mars mars January",
    ],
    ['{{ "2020-08-06" | date(format="%A %a %B %b %x", locale="eo") }}', "ĵaŭdo ĵaŭ Aŭgusto Aŭg 2020-08-06"],
    ['{{ "2021-03-02" | date(format="%a %A %b %B", locale="de_DE") }}', "Di Dienstag Mär März"],
    ['{{ "2021-03-02" | date(format="%a %A %b %B", locale="ru_RU") }}', "Вт Вторник мар марта"],
    ['{{ "2021-03-02" | date(format="%a %A %b %B", locale="ca_ES") }}', "dt. dimarts de març de març"],
    ['{{ "2021-03-02" | date(format="%a %A %b %B", locale="ja_JP") }}', "火 火曜日  3月 3月"],
    ['{{ "2021-03-02" | date(format="%a %A %b %B", locale="zh_CN") }}', "二 星期二 3月 三月"],
    [
      '{{ "2021-09-02" | date(format="%a %b %x", locale="en_GB") | safe }} {{ "2021-09-02" | date(format="%b %x", locale="es_ES") | safe }}',
      "Thu Sep 02/09/21 sep 02/09/21",
    ],
  ]);

  refuses([
    ['{{ "2021-03-02" | date(locale="xx_YY") }}', '"xx_YY" is not a locale'],
    ['{{ "2021-03-02" | date(locale="fr") }}', '"fr" is not a locale'],
    ['{{ "2021-03-02" | date(locale="fr-FR") }}', '"fr-FR" is not a locale'],
  ]);
});
