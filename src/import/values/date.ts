import { plainFigures } from './number.js';

/** A date in ISO 8601 and UTC, as it reads with the day first and with the month first. At least one is set. */
export interface DateReading {
  dmy?: string;
  mdy?: string;
}

const DAY = 86_400_000;
const MONTH_LANGUAGES = 'en fr de es it pt nl sv da nb pl ru uk tr ro el hu'.split(' ');
const ZONES: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  CET: 1,
  CEST: 2,
  JST: 9,
};
const TIME = new RegExp(
  `(?:T|,? +(?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?(?:([ap])\\.?m\\.?)? ?(?:Z|UTC?|GMT|(${Object.keys(ZONES).join('|')}))? ?(?:([+-])(\\d\\d):?(\\d\\d)?)?$`,
  'i',
);
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])$/;
/** With a short year, only forms that are unlike a version number. */
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$|^(\d\d?)(\/)(\d\d?)\/(\d\d)$|^(\d\d)(\.)(\d\d)\.(\d\d)$/;
const WEEKDAY = '(?:\\p{L}+\\.?,? )?';
const DAY_THEN_MONTH = new RegExp(
  `^${WEEKDAY}(\\d\\d?)(?:st|nd|rd|th|er|\\.)?[ /-]?(?:de |of )?(\\p{L}+)\\.?,?[ /-]?(?:de )?(\\d{4}|\\d\\d)(?: г\\.| r\\.)?$`,
  'iu',
);
const MONTH_THEN_DAY = new RegExp(`^${WEEKDAY}(\\p{L}+)\\.?[ -](\\d\\d?)(?:st|nd|rd|th)?,?[ -](\\d{4})$`, 'iu');

let months: Map<string, number> | undefined;

function monthNamed(name: string): number | undefined {
  if (!months) {
    months = new Map([['sept', 9]]);
    for (const language of MONTH_LANGUAGES) {
      for (const month of ['long', 'short'] as const) {
        const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, timeZone: 'UTC' });
        for (let number = 1; number <= 12; number++) {
          const part = format.formatToParts(Date.UTC(2000, number - 1, 15)).find(({ type }) => type === 'month');
          const key = part?.value.toLowerCase().replace('.', '') ?? '';
          if (!months.has(key)) months.set(key, number);
        }
      }
    }
  }
  return months.get(name.toLowerCase().normalize());
}

/** Milliseconds from the start of the day in UTC, or NaN. */
function timeOfDay([
  ,
  hours,
  minutes,
  seconds = '0',
  fraction = '0',
  half,
  zone,
  sign,
  zoneHours,
  zoneMinutes = '0',
]: string[]): number {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const offset = sign
    ? Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes))
    : (ZONES[zone?.toUpperCase()] ?? 0) * 60;
  return (
    ((hour * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3))
  );
}

function isoInstant(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace('.000Z', 'Z');
}

function iso(
  year: string,
  month: string | number | undefined,
  day: string,
  time: number | undefined,
): string | undefined {
  // Short years turn where spreadsheets turn them.
  const fullYear = year.length > 2 ? Number(year) : Number(year) + (Number(year) < 30 ? 2000 : 1900);
  const date = new Date(0);
  date.setUTCFullYear(fullYear, Number(month) - 1, Number(day));
  if (date.getUTCMonth() !== Number(month) - 1 || Number.isNaN(time)) return undefined;
  return time === undefined ? date.toISOString().slice(0, 10) : isoInstant(date.getTime() + time);
}

function readDay(text: string, time: number | undefined): DateReading {
  const either = (date?: string) => ({ dmy: date, mdy: date });
  const groups = (pattern: RegExp) => pattern.exec(text)?.slice(1).filter(Boolean);
  const yearFirst = groups(YEAR_FIRST);
  if (yearFirst) return either(iso(yearFirst[0], yearFirst.at(-2), yearFirst[yearFirst.length - 1], time));
  const yearLast = groups(YEAR_LAST);
  if (yearLast) {
    const [first, separator, second, year] = yearLast;
    const dmy = iso(year, second, first, time);
    // Where dots are written, the day comes first.
    return separator === '.' && dmy ? either(dmy) : { dmy, mdy: iso(year, first, second, time) };
  }
  const [dayFirst, monthFirst] = [groups(DAY_THEN_MONTH), groups(MONTH_THEN_DAY)];
  return either(
    (dayFirst && iso(dayFirst[2], monthNamed(dayFirst[1]), dayFirst[0], time)) ??
      (monthFirst && iso(monthFirst[2], monthNamed(monthFirst[0]), monthFirst[1], time)),
  );
}

export function readDate(written: string): DateReading | null {
  if (written.length < 6 || written.length > 64) return null;
  const text = plainFigures(written);
  const time = TIME.exec(text);
  const reading = readDay(time ? text.slice(0, time.index) : text, time ? timeOfDay(time) : undefined);
  return reading.dmy || reading.mdy ? reading : null;
}

/** A spreadsheet counts days from 1900, which it takes for a leap year, or from 1904. */
export function serialToIso(serial: number, from1904 = false): string {
  const days = from1904 ? serial - 24_107 : serial - (serial < 61 ? 25_568 : 25_569);
  const instant = isoInstant(Math.round((days * DAY) / 1000) * 1000);
  return Number.isInteger(serial) ? instant.slice(0, 10) : instant;
}

/** For a column that is known to hold dates: a year or month, a spreadsheet's serial, 20250304, or Unix time. */
export function readFiguresAsDate(text: string): string | undefined {
  if (/^\d{4}(-\d\d)?$/.test(text)) return iso(text.slice(0, 4), text.slice(5) || 1, '1', undefined);
  if (/^\d{5}(\.\d+)?$/.test(text)) return serialToIso(Number(text));
  if (/^\d{8}$/.test(text)) return iso(text.slice(0, 4), text.slice(4, 6), text.slice(6), undefined);
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return isoInstant(Math.round(Number(text) * 1000));
  if (/^\d{12,13}$/.test(text)) return isoInstant(Number(text));
}
