import type { TimeLanguage } from './time-words.ts'

function counting(twoToTwelve: string, others: Readonly<Record<string, number>>): ReadonlyMap<string, number> {
  return new Map([
    ...twoToTwelve.split(' ').map((word, place) => [word, place + 2] as const),
    ...Object.entries(others),
  ])
}

/** Words that count a unit, besides "one" and "half". English and Han numerals are read by rule. */
export const COUNT_WORDS: Readonly<Partial<Record<TimeLanguage, ReadonlyMap<string, number>>>> = {
  de: counting('zwei drei vier fünf sechs sieben acht neun zehn elf zwölf', {
    fünfzehn: 15,
    zwanzig: 20,
    dreißig: 30,
    anderthalb: 1.5,
    eineinhalb: 1.5,
    'eine viertel': 0.25,
    'einer viertel': 0.25,
  }),
  es: counting('dos tres cuatro cinco seis siete ocho nueve diez once doce', {
    quince: 15,
    veinte: 20,
    treinta: 30,
    'un cuarto de': 0.25,
  }),
  fr: counting('deux trois quatre cinq six sept huit neuf dix onze douze', {
    quinze: 15,
    vingt: 20,
    trente: 30,
    "un quart d'": 0.25,
    'un quart d’': 0.25,
  }),
  pt: counting('dois três quatro cinco seis sete oito nove dez onze doze', {
    duas: 2,
    quinze: 15,
    vinte: 20,
    trinta: 30,
  }),
  ru: counting('два три четыре пять шесть семь восемь девять десять одиннадцать двенадцать', {
    две: 2,
    пятнадцать: 15,
    двадцать: 20,
    тридцать: 30,
    полтора: 1.5,
    полторы: 1.5,
    четверть: 0.25,
  }),
}

/** What tells that the text after a time says more about it, as the alternatives of regular expressions. */
export interface LeftoverWords {
  /** Small words that tie more of a time to it. */
  link: string
  /** Words of time that are not read. */
  vague: string
  /** What adds to a duration, or offers another. */
  plus: string
  quarter: string
}

export const LEFTOVER_WORDS: Readonly<Record<TimeLanguage, LeftoverWords>> = {
  en: {
    link: 'on|at|or|by|around|about|early|late|this|next|every',
    vague:
      'eod|lunchtime|(?:after|before|at) (?:lunch|dinner|work)|week|morning|afternoon|evening|night|' +
      '(?:on the )?\\d\\d?(?:st|nd|rd|th)(?<=the .+|day .+)|(?:by|around|about) \\d\\d?|\\d{3,4} ?[ap]m|\\d\\d?-\\d\\d? ?[ap]m',
    plus: 'and|or|plus|[&+]',
    quarter: '(?:a )?quarter',
  },
  de: {
    link: 'am|oder|bis|ab|diesen|nächsten?|jeden',
    vague:
      'übernächste[nr]?|am (?:\\d\\d?\\.|abend|morgen|nachmittag|vormittag)|\\p{L}+(?:tag|woch)(?:abend|morgen|nachmittag)',
    plus: 'und|oder',
    quarter: '(?:eine )?viertel',
  },
  es: {
    link: 'el|del?|o|sobre|hacia|antes de|este|cada',
    vague: 'las? \\d\\d?|(?:el|día) \\d\\d?|temprano',
    plus: 'y|o|con',
    quarter: '(?:un )?cuarto',
  },
  fr: {
    link: 'le|ou|ce|chaque|avant',
    vague: 'en huit|le \\d\\d?|apr[èe]m|du mat|matin|soir',
    plus: 'et|ou',
    quarter: '(?:un )?quart',
  },
  pt: {
    link: 'n[ao]|d[aeo]|ou|até|toda',
    vague: 'dia \\d\\d?|cedo|(?:pela|a) (?:manh[ãa]|tarde|noite)|e meia',
    plus: 'e|ou',
    quarter: 'um quarto',
  },
  ru: {
    link: 'во?|или|до|каждый|каждую',
    vague: 'к \\d\\d?|(?:в|после) обеда?|в пол\\p{L}+ого|\\d\\d? числа',
    plus: 'и|или',
    quarter: 'четверть|с (?:половиной|четвертью)',
  },
  ja: { link: 'の', vague: '[月火水木金土日]曜', plus: 'と', quarter: '半' },
  zh: { link: '的', vague: '(?:[周週]|礼拜)[一二三四五六日天]', plus: '零|又', quarter: '一刻' },
}
