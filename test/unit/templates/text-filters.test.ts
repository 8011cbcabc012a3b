// biome-ignore-all lint/suspicious/noTemplateCurlyInString: that is how Rust names a group in a replacement
import { describe } from "vitest";
import { refuses, renders } from "./tables.ts";

describe("strings", () => {
  renders([
    [
      '{{ "ßé İ" | upper }} {{ "ÀΣ" | lower }} {{ "éCOLE un" | capitalize }} {{ "" | capitalize }}',
      "SSÉ İ àς École un ",
    ],
    [`{{ "foo's BAR-baz 'tis l'été 3rd a_b dogs' " | title | safe }}`, "Foo's Bar-Baz 'Tis L'été 3rd A_b Dogs' "],
    [
      '[{{ " a " | trim }}|{{ " a " | trim_start }}|{{ " a " | trim_end }}] {{ " a b\nc " | wordcount }}',
      "[a|a | a] 3",
    ],
    [
      '{{ "aabaa" | trim_start_matches(pat="a") }} {{ "aabaa" | trim_end_matches(pat="a") }} {{ "a" | trim_end_matches(pat="") }}',
      "baa aab a",
    ],
    [
      '{{ word | truncate(length=2) }} {{ word | truncate(length=5) }} {{ word | truncate(length=0, end="") }}',
      "He… Hello ",
    ],
    [
      '{{ "👨‍👩‍👧🇫🇷éx" | truncate(length=3) }} {{ "👍é" | length }} {{ "👍a" | reverse }} {{ "👍👍" | truncate(length=2) }}',
      "👨‍👩‍👧🇫🇷é… 2 a👍 👍👍",
    ],
    [
      '{{ "a\nb" | split(pat="\\n") }} {{ "a\nb" | replace(from="\\n", to="") }} {{ "ab" | split(pat="") }} {{ "" | split(pat=",") | length }}',
      "[a, b] a\nb [, a, b, ] 1",
    ],
    ['{{ "aXbX" | replace(from="X", to="$&") | safe }} {{ "ab" | replace(from="", to="-") }}', "a$&b$& -a-b-"],
    ['{{ "a\n\nb\n" | indent }}|{{ "a\n\nb" | indent(prefix="-", first=true, blank=true) }}', "a\n\n    b|-a\n-\n-b"],
    ['{{ "a\nb" | linebreaksbr | safe }} {{ "<a> \n <b> c </b> " | spaceless | safe }}', "a<br>b <a><b> c </b> "],
    ['{{ "<p>a<!-- <b> -->b<!-- c\n> -->d < e" | striptags | safe }}', "ab -->d < e"],
    ['{{ html | addslashes | safe }} {{ "a\\b" | addslashes }}', "<a href=\\'/\\'>&\\\" a\\\\b"],
    [
      `{{ "a b/é?&=#%+~_-.*'(!)@:,;$[]|^{}" | urlencode | safe }}`,
      "a%20b/%C3%A9%3F%26%3D%23%%2B~_-.%2A%27%28%21%29%40%3A%2C%3B%24%5B%5D%7C%5E%7B%7D",
    ],
    ['{{ "a b/é~_-." | urlencode_strict }}', "a%20b%2F%C3%A9%7E%5F%2D%2E"],
    ['{{ "é👍" | base64_encode | safe }} {{ "w6k=" | base64_decode }}', "w6nwn5GN é"],
    ["{{ none | as_str }}{{ xs | as_str | length }} {{ 1.0 | as_str }}", "9 1"],
    ["{{ map | json_encode | safe }}", '{"b":1,"a":{"c":[10,20]},"x.y":2,"":3}'],
    [
      '{{ posts.1 | json_encode(pretty=true) | safe }} {{ empty | json_encode(pretty=true) }} {{ "é\n<" | json_encode | safe }}',
      '{\n  "title": "A",\n  "year": 2023,\n  "extra": {}\n} [] "é\\n<"',
    ],
  ]);

  refuses([
    ['{{ "!" | base64_decode }}', "`base64_decode` needs UTF-8 text in Base64, but got the"],
    ["{{ 1 | upper }}", "`upper` needs a string as its input, but got the number 1"],
  ]);
});

describe("slugs", () => {
  renders([
    [`{{ "  Hello, World! It's C++ & C#_2 " | slugify }}`, "hello-world-it-s-c-c-2"],
    ['{{ "Æther Straße œuf Łódź İstanbul Tiếng Việt" | slugify }}', "aether-strasse-oeuf-lodz-istanbul-tieng-viet"],
    [
      '{{ "北京 什么是Rust こんにちは カタカナ 한국어" | slugify }}',
      "bei-jing-shen-me-shi-rust-konnitiha-katakana-hangugeo",
    ],
    ['{{ "Привет, мир! Объём Їжак Ελληνικά" | slugify }}', "privet-mir-ob-iom-yizhak-ellenika"],
    ['{{ "שלום مرحبا नमस्ते สวัสดี" | slugify }}', "shlvm-mrhb-nmste-swasdii"],
    [
      '{{ "a🎉b 🦀 ❤️ ✔ ⚠️ 🚀🤷 👍🏽 → ↩ ©™ €5 ½ 2×3 x² “q” a—b…" | slugify }}',
      "atada-b-crab-heart-checkmark-warning-rocket-shrug-1-c-tm-eur5-1-2-2x3-x2-q-a-b",
    ],
  ]);
});

describe("regular expressions", () => {
  renders([
    [
      '{{ "2024-05" | regex_replace(pattern=`(?P<y>\\d+)-(?<m>\\d+)`, rep=`${m}.$y $1x ${1}x $$ $`) }}',
      "05.2024  2024x $ $",
    ],
    [
      '{{ "Ab é٣_" | regex_replace(pattern=`\\w`, rep="x") }} {{ "é٣" | regex_replace(pattern=`\\d`, rep="x") }}',
      "xx xxx éx",
    ],
    [
      '{{ "été a" | regex_replace(pattern=`\\b`, rep="|") }} {{ "ab é" | regex_replace(pattern=`\\B`, rep="|") }}',
      "|été| |a| a|b é",
    ],
    [
      '{{ "aAbB" | regex_replace(pattern=`(?i)a`, rep="x") }} {{ "aBAB" | regex_replace(pattern=`a(?i:[a-c])`, rep="x") }}',
      "xxbB xAB",
    ],
    ['{{ "ab c" | regex_replace(pattern=`(?x) a b \\  c # note`, rep="x") }}', "x"],
    [
      '{{ "a1é-" | regex_replace(pattern=`[[:alpha:][:punct:]]`, rep="x") }} {{ "a1" | regex_replace(pattern=`[[:^digit:]]\\d\\z`, rep="x") }}',
      "x1éx x",
    ],
    [
      '{{ "a\nb" | regex_replace(pattern=`(?m)^|$`, rep="|") }} {{ "a\nb" | regex_replace(pattern=`(?s)a.`, rep="") }} {{ "a\nb" | regex_replace(pattern=`.`, rep="x") }}',
      "|a|\n|b| b x\nx",
    ],
    [
      '{{ "baab" | regex_replace(pattern=`a*`, rep="-") }} {{ "aaa" | regex_replace(pattern=`(?U)a+`, rep="-") }}',
      "-b-b- ---",
    ],
    [
      '{{ "abc" | regex_replace(pattern=`[a-z&&[^b]]`, rep="-") }} {{ "abc" | regex_replace(pattern=`[a-c--b]`, rep="-") }}',
      "-b- -b-",
    ],
    [
      '{{ "a-]/(|}" | regex_replace(pattern=`[]/(|-]|}`, rep="x") }} {{ "a.-_" | regex_replace(pattern=`[\\w.-]`, rep="x") }}',
      "axxxxxx xxxx",
    ],
    [
      '{{ "aβ中1" | regex_replace(pattern=`\\p{Greek}|\\p{Han}|\\pN`, rep="x") }} {{ "a#/-" | regex_replace(pattern=`\\#\\/\\-|\\x61`, rep="x") }}',
      "axxx xx",
    ],
    [
      '{{ "a b-c" | regex_replace(pattern=`[^\\w\\s]`, rep="x") }} {{ "a b" | regex_replace(pattern=`[^\\W]`, rep="x") }} {{ "aaa" | regex_replace(pattern=`a{2}`, rep="x") }}',
      "a bxc x x xa",
    ],
    [
      '{{ "aab b" | regex_replace(pattern=`(a*)*b`, rep="<$1>") | safe }} {{ "ab" | regex_replace(pattern=`(a|)+`, rep="<$1>") | safe }}',
      "<aa> <> <a>b<>",
    ],
    [
      '{{ "<p>a\nb</p><p>c</p>" | regex_replace(pattern=`<p>((.|\\n)*?)</p>`, rep="[$1]") }} {{ "ab" | regex_replace(pattern=`((a)|b)+`, rep="$2") }}',
      "[a\nb][c] a",
    ],
    [
      '{{ "a-b" | regex_replace(pattern=`[\\u0000-\\u002D]|\\--|[^\\.a]`, rep="x") }} {{ "a}" | regex_replace(pattern=`(?<id>.*)\\}`, rep="$id") }}',
      "axx a",
    ],
    [
      '{{ "a-" | regex_replace(pattern=`[+--]`, rep="x") }} {{ "a-_" | regex_replace(pattern=`[a-z-_]`, rep="x") }} {{ "a&~" | regex_replace(pattern=`[&~]`, rep="x") }}',
      "a- xxx axx",
    ],
    [
      '{{ "aB1" | regex_replace(pattern=`(?i)[^a-z]`, rep="x") }} {{ "é" | regex_replace(pattern=`\\p{Ll}`, rep="x") }} {{ "a b" | regex_replace(pattern=`[[:space:]]`, rep="x") }}',
      "aBx x axb",
    ],
  ]);

  refuses([
    [
      '{{ word | regex_replace(pattern=`a(?=b)`, rep="") }}',
      `The regular expression "a(?=b)" is not valid. Rust's syntax`,
    ],
    [
      '{{ word | regex_replace(pattern=`(a)\\1`, rep="") }}',
      'The regular expression "(a)\\1" is not valid. Rust\'s syntax',
    ],
    [
      '{{ word | regex_replace(pattern=`(a`, rep="") }}',
      'The regular expression "(a" is not valid. Unterminated group',
    ],
  ]);
});
