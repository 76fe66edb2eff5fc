/** The parts of a day, by what they make of an hour. */
export type Period = 'morning' | 'afternoon' | 'evening' | 'night'

/**
 * The small words of time in one language, each as the alternatives of a regular expression. The names of months and
 * weekdays come from chrono-node, and those of units from `Intl`.
 */
export interface TimeWords {
  /** Its words have no spaces between them. */
  isUnspaced?: boolean
  /** Forms of units that `Intl` does not give. */
  units?: Readonly<Record<string, string>>
  one?: string
  half?: string
  now: string
  /** Before and after a duration that lies ahead, and one that lies behind. */
  ahead: readonly [before: string, after: string]
  behind: readonly [before: string, after: string]
  /** Days by their distance from today. A part of the day may follow in the same word. */
  days: readonly (readonly [words: string, distance: number, period?: Period])[]
  /** What may stand before a weekday or a date. */
  dayLead: string
  /** What may follow a weekday. */
  weekdayTail?: string
  /** What, in those two, means the next one, the last one, and that a week is meant. */
  next: string
  last: string
  week: string
  /** Words that move a time without saying where to. */
  vague: string
  clockLead: string
  /** What follows an hour. Its first group is the minutes, and its second says "half past". */
  hourMark: string
  noon: string
  midnight: string
  periods: Readonly<Partial<Record<Period, string>>>
  /** Those that are ordinary words anywhere but after a day. */
  periodsAfterDay?: Readonly<Partial<Record<Period, string>>>
}

export const ENGLISH_TIME: TimeWords = {
  one: 'an?',
  half: 'half(?: an?)?|a half',
  now: '(?:right )?now',
  ahead: ['in|after', 'from now|later'],
  behind: ['', 'ago'],
  days: [
    ['(?:the )?day after tomorrow', 2],
    ['(?:the )?day before yesterday', -2],
    ['today', 0],
    ['tomorrow|tmrw?', 1],
    ['yesterday', -1],
    ['tonight|this evening', 0, 'evening'],
    ['this morning', 0, 'morning'],
    ['this afternoon', 0, 'afternoon'],
    ['last night', -1, 'evening'],
  ],
  dayLead: 'on|the|this|coming|next|last|past|week',
  weekdayTail: '(?:of )?(?:this|next|last) week',
  next: 'next',
  last: 'last|past',
  week: 'week',
  vague: '(?:next|last|this) (?:week(?:end)?|month|year)|at (?:half|quarter)|and a half',
  clockLead: 'at|@',
  hourMark: " ?o['’]?clock",
  noon: '(?:12 )?(?:noon|midday)',
  midnight: '(?:12 )?midnight',
  periods: { morning: 'in the morning', afternoon: 'in the afternoon', evening: 'in the evening', night: 'at night' },
  periodsAfterDay: { morning: 'morning', afternoon: 'afternoon', evening: 'evening|night' },
}

export const TIME_WORDS = {
  en: ENGLISH_TIME,
  de: {
    units: { d: 'tagen', mo: 'monaten', y: 'jahren', h: 'std', s: 'sek' },
    one: 'ein(?:e[mnr]?)?',
    half: '(?:ein(?:e[mnr]?)? )?halben?',
    now: 'jetzt|sofort',
    ahead: ['in', ''],
    behind: ['vor', ''],
    days: [
      ['heute morgen', 0, 'morning'],
      ['gestern morgen', -1, 'morning'],
      ['heute', 0],
      ['morgen', 1],
      ['übermorgen|uebermorgen', 2],
      ['gestern', -1],
      ['vorgestern', -2],
    ],
    dayLead: 'am|den|(?:dies|kommend|n(?:ä|ae)chst|letzt|vergangen)e[nmr]?|woche',
    weekdayTail: '(?:dies|n(?:ä|ae)chst|letzt)er? woche',
    next: 'n(?:ä|ae)chst',
    last: 'letzt|vergangen',
    week: 'woche',
    vague: '(?:n(?:ä|ae)chst|letzt)e[nrs]? (?:woche|monat|jahr)|um (?:halb|viertel|dreiviertel)',
    clockLead: 'um|gegen',
    hourMark: ' ?uhr(?: (\\d\\d))?',
    noon: 'mittags?',
    midnight: 'mitternacht',
    periods: { morning: 'morgens|vormittags', afternoon: 'nachmittags', evening: 'abends', night: 'nachts' },
    periodsAfterDay: { morning: 'früh|morgen|vormittag', afternoon: 'nachmittag', evening: 'abend|nacht' },
  },
  es: {
    units: { d: 'dia|dias' },
    one: 'una?',
    half: 'medi[ao]',
    now: 'ahora',
    ahead: ['en|dentro de', ''],
    behind: ['hace', ''],
    days: [
      ['pasado mañana', 2],
      ['esta mañana', 0, 'morning'],
      ['esta tarde', 0, 'afternoon'],
      ['esta noche', 0, 'evening'],
      ['anoche', -1, 'evening'],
      ['hoy', 0],
      ['mañana', 1],
      ['ayer', -1],
      ['anteayer|antier', -2],
    ],
    dayLead: 'el|este|pr[óo]ximo|pasado',
    weekdayTail: 'de la (?:pr[óo]xima semana|semana (?:que viene|pasada))|de esta semana|que viene|pr[óo]ximo|pasado',
    next: 'pr[óo]xim|viene',
    last: 'pasad',
    week: 'semana',
    vague: 'la pr[óo]xima semana|la semana (?:que viene|pasada)|y cuarto|menos (?:cuarto|\\d+)|a las? \\p{L}+',
    clockLead: 'a las?|al|a(?= medi)',
    hourMark: ' ?(?:horas?|hs?)|()( y media)| en punto',
    noon: 'mediod[íi]a',
    midnight: 'medianoche',
    periods: {
      morning: '(?:de|por|en) la (?:mañana|madrugada)',
      afternoon: '(?:de|por|en) la tarde',
      night: '(?:de|por|en) la noche',
    },
  },
  fr: {
    units: { d: 'j', m: 'mn' },
    one: 'une?',
    half: '(?:une? )?demie?',
    now: 'maintenant',
    ahead: ['dans', ''],
    behind: ['il y a', ''],
    days: [
      ['apr[èe]s[- ]demain', 2],
      ['avant[- ]hier', -2],
      ['ce matin', 0, 'morning'],
      ['cet apr[èe]s[- ]midi', 0, 'afternoon'],
      ['ce soir|cette nuit', 0, 'evening'],
      ["aujourd['’]hui", 0],
      ['demain', 1],
      ['hier', -1],
    ],
    dayLead: 'le|ce',
    weekdayTail: 'de la semaine (?:prochaine|derni[èe]re)|prochain|dernier',
    next: 'prochain',
    last: 'derni',
    week: 'semaine',
    vague:
      'la semaine (?:prochaine|derni[èe]re)|le mois (?:prochain|dernier)|et quart|et demie?|moins (?:le quart|\\d+)',
    clockLead: '[àa]|vers',
    hourMark: ' ?h(?:eures?)?(?: ?(\\d\\d)|( et demie))?',
    noon: 'midi',
    midnight: 'minuit',
    periods: { morning: 'du matin', afternoon: "de l['’]apr[èe]s[- ]midi", evening: 'du soir' },
    periodsAfterDay: { morning: 'matin', afternoon: 'apr[èe]s[- ]midi', evening: 'soir' },
  },
  pt: {
    one: 'uma?',
    half: 'mei[ao]',
    now: 'agora',
    ahead: ['em|daqui a|dentro de', ''],
    behind: ['h[áa]', 'atr[áa]s'],
    days: [
      ['depois de amanh[ãa]', 2],
      ['esta noite', 0, 'evening'],
      ['hoje', 0],
      ['amanh[ãa]', 1],
      ['ontem', -1],
      ['anteontem', -2],
    ],
    dayLead: 'n?[ao]|em|dia|n?est[ae]|pr[óo]xim[ao]|[úu]ltim[ao]',
    weekdayTail: 'da (?:pr[óo]xima semana|semana (?:que vem|passada))|que vem|passad[ao]',
    next: 'pr[óo]xim|vem',
    last: 'passad|ltim',
    week: 'semana',
    vague: '(?:n?a )?(?:pr[óo]xima semana|semana (?:que vem|passada))|às \\p{L}+',
    clockLead: '[àa]s|à|ao',
    hourMark: ' ?h(?:oras?)?(?:(\\d\\d)|( e meia))?|()( e meia)',
    noon: 'meio[- ]dia',
    midnight: 'meia[- ]noite',
    periods: { morning: 'd[ae] (?:manh[ãa]|madrugada)', afternoon: '(?:d[ae]|à) tarde', night: '(?:d[ae]|à) noite' },
  },
  ru: {
    units: { s: 'секунду|сек', m: 'минуту', d: 'сутки|суток|д', w: 'неделю' },
    one: 'од(?:ин|н[ау])',
    half: 'пол',
    now: 'сейчас',
    ahead: ['через', 'спустя'],
    behind: ['', 'назад'],
    days: [
      ['сегодня', 0],
      ['завтра', 1],
      ['послезавтра', 2],
      ['вчера', -1],
      ['позавчера', -2],
    ],
    dayLead: 'во?|эт(?:от|у|о)|(?:следующ|прошл)(?:ий|ый|ую|ее|ое)',
    weekdayTail: 'на (?:этой|следующей|прошлой) неделе',
    next: 'следующ',
    last: 'прошл',
    week: 'недел',
    vague: 'на (?:следующей|прошлой) неделе|в следующем (?:месяце|году)|в пол(?:овине)?',
    clockLead: 'в',
    hourMark: ' час(?:а|ов)?(?: (\\d\\d?) минут[уы]?)?',
    noon: 'полдень',
    midnight: 'полночь',
    periods: { morning: 'утра|утром', afternoon: 'дня|дн[её]м', evening: 'вечера|вечером', night: 'ночи|ночью' },
  },
  ja: {
    isUnspaced: true,
    units: { s: '秒間', m: '分間', d: '日間', w: '週', mo: 'ヶ月|カ月|ヵ月|ケ月', y: '年間' },
    now: '今すぐ|いま|今(?![日夜晩朝週月年])',
    ahead: ['あと', '後'],
    behind: ['', '前'],
    days: [
      ['明後日|あさって', 2],
      ['一昨日|おととい', -2],
      ['今日|本日|きょう', 0],
      ['明日|あした', 1],
      ['昨日|きのう', -1],
      ['今朝', 0, 'morning'],
      ['今夜|今晩', 0, 'evening'],
    ],
    dayLead: '[今来先]週の?|次の|今度の|前の',
    next: '[来次]',
    last: '[先前]',
    week: '週',
    vague: '[来先][週月年]',
    clockLead: '',
    hourMark: '時(?!間)(?:(\\d\\d?)分|(半))?',
    noon: '正午',
    midnight: '真夜中',
    periods: { morning: '午前|朝', afternoon: '午後|昼', evening: '夕方|夜|晩' },
  },
  zh: {
    isUnspaced: true,
    units: {
      m: '分|分钟|分鐘',
      h: '小时|小時|个小时|個小時|个钟头',
      w: '周|週|星期|个星期|個星期',
      mo: '个月|個月',
    },
    one: '一',
    half: '半',
    now: '现在|現在',
    ahead: ['', '[以之]?[后後]'],
    behind: ['', '[以之]?前'],
    days: [
      ['[后後]天', 2],
      ['前天', -2],
      ['今[天日]', 0],
      ['明[天日]', 1],
      ['昨[天日]', -1],
      ['今早', 0, 'morning'],
      ['明早', 1, 'morning'],
      ['今晚', 0, 'evening'],
      ['明晚', 1, 'evening'],
      ['昨晚', -1, 'evening'],
    ],
    dayLead: '[上下这這本][个個]?(?=[周週星礼禮])',
    next: '下',
    last: '上',
    week: '[上下这這本]',
    vague: '[上下][个個]?(?:[周週月]|星期)',
    clockLead: '',
    hourMark: '[点點时時](?:(\\d\\d?)分?|(半)|[钟鐘整])?',
    noon: '(?:中午|正午)(?:12[点點](?![\\d半]))?(?![\\d一二两十])',
    midnight: '午夜',
    periods: { morning: '上午|早上|早晨|凌晨', afternoon: '下午|中午', evening: '晚上|傍晚' },
  },
} satisfies Record<string, TimeWords>

export type TimeLanguage = keyof typeof TIME_WORDS

/** Each stands at the place of its value. */
export const ENGLISH_NUMBERS: readonly string[] =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  )
export const ENGLISH_TENS: readonly string[] = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')
