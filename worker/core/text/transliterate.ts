import anyAscii from "any-ascii";
import unidecode from "unidecode";

const UNKNOWN = "[?]";
const EMOJI_NAME = /^:(\w+):$/;

/** Common characters that Zola spells in its own way. A final hyphen ends the word. */
const SPELLINGS = new Map(
  `什shen- 么me- 价jia- 旅lv- 术shu- ✓ok ✖x ❤heart ⬇v ☑-v- ✔checkmark- ℹinformation-source- ☂umbrella- ☃snowman- ⛵boat-
  ✋hand- 👍-1- 👎-1- 🆕new- 🆗ok- 🌪tornado- 🍊orange- 🎙microphone- 🎟ticket- 🏃runner- 🏄surfer- 🏊swimmer- 🏋weightlifter-
  🏎racecar- 🐞beetle- 👮cop- 💁tipping-hand-person- 📝memo- 📧email- 📱iphone- 📸camera-flash- 🔪hocho- 🖊pen- 🖋pen-
  🖖spock-hand- 🖱computer-mouse- 🗃card-file-box- 🗒notepad- 🗓calendar- 🗝key- 🗞newspaper- 🙄roll-eyes- 🙇bow-
  🙋raising-hand- 🚗car- 🚴bicyclist- 🚶walking- 🛑stop-sign- 🛰satellite- 🤗hugs- 🤞crossed-fingers- 🤦facepalm- 🤷shrug-
  🥇1st-place-medal- 🥈2nd-place-medal- 🥉3rd-place-medal- 🦁lion- 🦊fox-face- 🧐monocle-face-`
    .split(/\s+/)
    .map(([character, ...spelling]) => [character, spelling.join("")]),
);

/** Emoji that Zola takes for punctuation: arrows, squares, stars and heavy signs. */
const NAMELESS = /[↔-↪▪-◾☀☝☹☺✝✳✴❄❇❓-❗➕-➗⬅⬆⭐〰🌟💲💵🟰]/u;

/**
 * One character in ASCII, as Zola's transliterator gives it for a slug. That one starts from Unidecode's tables, fills their gaps
 * from AnyAscii, and names emoji.
 */
export function transliterate(character: string): string {
  const spelling = SPELLINGS.get(character);
  if (spelling !== undefined) return spelling;
  if (NAMELESS.test(character)) return " ";
  const fallback = anyAscii(character);
  const emoji = EMOJI_NAME.exec(fallback);
  if (emoji) return `${emoji[1]} `;
  const ascii = unidecode(character, UNKNOWN);
  return ascii === "" || ascii.startsWith(UNKNOWN) ? fallback : ascii;
}
