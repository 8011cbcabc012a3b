import NAMES from "./date-names.json" with { type: "json" };

/** The names with `|` between them, or how many letters of each full name to keep. */
export type Names = string | number;

/** Where a locale of the C library departs from Intl, or has what Intl cannot tell. */
interface Habits {
  months?: string;
  shortMonths?: Names;
  days?: string;
  shortDays?: Names;
  /** Whether months keep the form that they have alone. */
  nominative?: true;
  /** Whether abbreviations keep their full stop. */
  dotted?: true;
  capitals?: ("month" | "weekday")[];
  /** Most locales have no words for AM and PM. */
  halves?: string;
  date?: string;
  time?: string;
  dateTime?: string;
}

const DOTS = "%d.%m.%Y";
const SLASHES = "%d/%m/%Y";
const PERSIAN_MONTHS = "ژانویه|فوریه|مارس|آوریل|مه|ژوئن|ژوئیه|اوت|سپتامبر|اكتبر|نوامبر|دسامبر";

function numberedMonths(name: (number: string) => string): string {
  return Array.from({ length: 12 }, (_, index) => name(String(index + 1))).join("|");
}

/** By language, and then by locale. */
const HABITS = new Map(
  Object.entries<Habits>({
    ar: { shortDays: "ح|ن|ث|ر|خ|ج|س" },
    ar_EG: { shortMonths: 3, halves: "ص|م", date: "%d %b, %Y" },
    ar_SA: { days: "الأحد|الإثنين|الثلاثاء|الأربعاء|الخميس|الجمعـة|السبت" },
    bg: { shortMonths: 3, date: "%e.%m.%Y" },
    ca: {
      shortMonths: "de gen.|de febr.|de març|d’abr.|de maig|de juny|de jul.|d’ag.|de set.|d’oct.|de nov.|de des.",
      dotted: true,
      halves: "a. m.|p. m.",
      date: "%-d/%-m/%y",
    },
    cs: { capitals: ["weekday"], shortMonths: "led|úno|bře|dub|kvě|čen|čec|srp|zář|říj|lis|pro", date: "%-d.%-m.%Y" },
    da: { shortMonths: 3, shortDays: 3, date: "%d-%m-%Y" },
    de: { shortMonths: 3, date: DOTS },
    de_AT: { date: "%F" },
    el: { shortDays: "Κυρ|Δευ|Τρι|Τετ|Πεμ|Παρ|Σαβ", halves: "πμ|μμ", date: SLASHES, time: "%r" },
    en: { shortMonths: 3, halves: "AM|PM" },
    en_CA: { date: "%F", time: "%r" },
    en_GB: { halves: "am|pm" },
    en_US: { date: "%m/%d/%Y", time: "%r" },
    eo: {
      months: "Januaro|Februaro|Marto|Aprilo|Majo|Junio|Julio|Aŭgusto|Septembro|Oktobro|Novembro|Decembro",
      shortMonths: 3,
      days: "dimanĉo|lundo|mardo|merkredo|ĵaŭdo|vendredo|sabato",
      shortDays: 3,
      date: "%F",
    },
    es: { shortMonths: 3 },
    et: { shortMonths: "jaan |veebr|märts|apr  |mai  |juuni|juuli|aug  |sept |okt  |nov  |dets ", date: DOTS },
    fa: { months: PERSIAN_MONTHS, shortMonths: PERSIAN_MONTHS },
    fi: { nominative: true, date: DOTS, time: "%H.%M.%S" },
    fr: { shortMonths: "jan|fév|mar|avr|mai|jun|jui|aoû|sep|oct|nov|déc" },
    fr_CA: { date: "%F" },
    fr_FR: {
      shortMonths: "janv.|févr.|mars|avril|mai|juin|juil.|août|sept.|oct.|nov.|déc.",
      dotted: true,
      date: SLASHES,
    },
    he: {
      shortMonths: 3,
      shortDays: "א'|ב'|ג'|ד'|ה'|ו'|ש'",
      days: "ראשון|שני|שלישי|רביעי|חמישי|שישי|שבת",
      halves: "AM|PM",
    },
    hi: {
      months: "जनवरी|फ़रवरी|मार्च|अप्रैल|मई|जून|जुलाई|अगस्त|सितंबर|अक्तूबर|नवंबर|दिसंबर",
      shortMonths: "जन॰|फ़र॰|मार्च|अप्रैल|मई|जून|जुल॰|अग॰|सित॰|अक्तू॰|नव॰|दिस॰",
      halves: "पूर्वाह्न|अपराह्न",
      date: "%-d/%-m/%y",
    },
    hr: { date: DOTS },
    hu: { shortDays: "v|h|k|sze|cs|p|szo", date: "%F" },
    it: { date: SLASHES, dateTime: "%a %-d %b %Y, %T" },
    ja: {
      shortMonths: numberedMonths((number) => `${number.padStart(2)}月`),
      halves: "午前|午後",
      date: "%Y年%m月%d日",
      time: "%H時%M分%S秒",
      dateTime: "%x %X",
    },
    ko: {
      shortMonths: numberedMonths((number) => `${number.padStart(2)}월`),
      halves: "오전|오후",
      date: "%Y년 %m월 %d일",
      time: "%H시 %M분 %S초",
      dateTime: "%x (%a) %p %I시 %M분 %S초",
    },
    lt: {
      capitals: ["weekday"],
      shortMonths: "saus.|vas.|kov.|bal.|geg.|birž.|liep.|rugp.|rugs.|spal.|lapkr.|gruod.",
      date: "%F",
    },
    lv: {
      days: "svētdiena|pirmdiena|otrdiena|trešdiena|ceturtdiena|piektdiena|sestdiena",
      shortDays: "Sv|P |O |T |C |Pk|S ",
      shortMonths: 3,
      date: "%Y.%m.%d.",
    },
    nb: {
      shortMonths: "jan.|feb.|mars|april|mai|juni|juli|aug.|sep.|okt.|nov.|des.",
      shortDays: "sø.|ma.|ti.|on.|to.|fr.|lø.",
      date: "%d. %b %Y",
    },
    nl: { date: "%d-%m-%y" },
    pl: { shortDays: 3, date: DOTS, dateTime: "%a, %-d %b %Y, %T" },
    pt: { shortMonths: 3, days: "domingo|segunda|terça|quarta|quinta|sexta|sábado", shortDays: 3, date: SLASHES },
    ro: {
      shortMonths: "ian|feb|mar|apr|mai|iun|iul|aug|sep|oct|nov|dec",
      shortDays: "Du|Lu|Ma|Mi|Jo|Vi|Sb",
      date: DOTS,
    },
    ru: { capitals: ["weekday"], shortMonths: 3, date: DOTS, dateTime: "%a %d %b %Y %T" },
    sk: { capitals: ["weekday"], nominative: true, date: DOTS },
    sl: { date: "%d. %m. %Y" },
    sv: { shortMonths: 3, shortDays: 3, date: "%F", dateTime: "%a %e %b %Y %T" },
    th: {
      days: "อาทิตย์|จันทร์|อังคาร|พุธ|พฤหัสบดี|ศุกร์|เสาร์",
      shortDays: "อา.|จ.|อ.|พ.|พฤ.|ศ.|ส.",
      dotted: true,
      halves: "AM|PM",
    },
    tr: { shortDays: "Paz|Pzt|Sal|Çrş|Prş|Cum|Cts", halves: "ÖÖ|ÖS", date: "%d-%m-%Y" },
    uk: { shortMonths: 3, days: "неділя|понеділок|вівторок|середа|четвер|п'ятниця|субота", date: "%d.%m.%y" },
    vi: {
      capitals: ["month"],
      shortMonths: numberedMonths((number) => `Thg ${number}`),
      days: "Chủ nhật|Thứ hai|Thứ ba|Thứ tư|Thứ năm|Thứ sáu|Thứ bảy",
      shortDays: "CN|T2|T3|T4|T5|T6|T7",
      halves: "AM|PM",
      date: SLASHES,
    },
    zh: {
      months: "一月|二月|三月|四月|五月|六月|七月|八月|九月|十月|十一月|十二月",
      shortDays: "日|一|二|三|四|五|六",
      halves: "上午|下午",
      date: "%Y年%m月%d日",
      time: "%H时%M分%S秒",
      dateTime: "%x %A %X",
    },
    zh_TW: {
      shortMonths: numberedMonths((number) => `${number.padStart(2)}月`),
      days: "週日|週一|週二|週三|週四|週五|週六",
      date: "西元%Y年%m月%d日",
      time: "%H時%M分%S秒",
      dateTime: "%x (%A) %X",
    },
  }),
);

/**
 * Workerd's Intl knows only some fifty languages. For the others, date-names.json has the months and days, long and
 * short, that Zola prints: those of the GNU C Library's locales.
 */
export function habitsOf(language: string, region: string): Habits {
  const names = Object.hasOwn(NAMES, language) ? NAMES[language as keyof typeof NAMES] : undefined;
  const [months, shortMonths, days, shortDays] = names?.split(";") ?? [];
  return { months, shortMonths, days, shortDays, ...HABITS.get(language), ...HABITS.get(`${language}_${region}`) };
}
