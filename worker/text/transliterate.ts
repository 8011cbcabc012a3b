import anyAscii from "any-ascii";
import unidecode from "unidecode";

const UNKNOWN = "[?]";
const EMOJI_NAME = /^:(\w+):$/;

/** Common characters that Zola spells in its own way. A final space ends the word. */
const SPELLINGS = new Map(
  Object.entries({
    什: "shen ",
    ℹ: "information source ",
    "☂": "umbrella ",
    "✔": "checkmark ",
    "🎙": "microphone ",
    "🏄": "surfer ",
    "🐞": "beetle ",
    "💁": "tipping hand person ",
    "📧": "email ",
    "🗃": "card file box ",
    "🗝": "key ",
    "🙄": "roll eyes ",
    "🙇": "bow ",
    "🚴": "bicyclist ",
    "🛰": "satellite ",
    "🤞": "crossed fingers ",
    "🤦": "facepalm ",
    "🤷": "shrug ",
  }),
);

/** Emoji that Zola takes for punctuation: arrows, small squares, and heavy signs. */
const NAMELESS = /[↔-↪▪-◾☺✝✴❇❓-❗➕-➗〰💲🟰]/u;

/**
 * One character in ASCII, as Zola's transliterator gives it. That one starts from Unidecode's tables, fills their gaps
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
