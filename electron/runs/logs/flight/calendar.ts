import { InputError } from '#shared/errors';
import { dateIn } from '#shared/formats/written-date';
import { DAY_MS } from '#shared/signals/gps';
import { quoted } from '../formats/fields';

/** A spreadsheet's number for the first day of 1970. */
const SERIAL_OF_1970 = 25_569;

function utcMs(year: string, month: string, day: string): number {
  const date = new Date(Date.UTC(Number(year.padStart(4, '20')), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() : NaN;
}

/** Reads the dates of one log, as its display wrote them or as a spreadsheet has since. */
export class Calendar {
  private dayComesFirst: boolean | undefined;
  private hasReadOne = false;

  /** Milliseconds since 1970, or NaN. */
  msOf(text: string): number {
    const ms = this.read(text);
    this.hasReadOne ||= !Number.isNaN(ms);
    return ms;
  }

  /** A log whose dates are spoilt would enter the logbook undated, or on the wrong day. One odd row spoils nothing. */
  refuse(text: string, cause: string): number {
    if (this.hasReadOne) return NaN;
    throw new InputError(
      `the date ${quoted(text)} ${cause}. Use the display's own file, or save dates as yyyy-mm-dd`,
    );
  }

  private read(text: string): number {
    const [, first = '', second = '', third = ''] = /^(\d+)[-/](\d\d?)[-/](\d+)$/.exec(text) ?? [];
    if (first.length === 4) return utcMs(first, second, third);
    if (/^\d{5}([.,]\d+)?$/.test(text))
      return 1000 * Math.round(((Number(text.replace(',', '.')) - SERIAL_OF_1970) * DAY_MS) / 1000);
    if (!first || ![2, 4].includes(third.length)) return Date.parse(dateIn(text) ?? '');

    const [asDayFirst, asMonthFirst] = [utcMs(third, second, first), utcMs(third, first, second)];
    if (Object.is(asDayFirst, asMonthFirst)) return asDayFirst;
    if (Number.isNaN(asDayFirst + asMonthFirst)) this.dayComesFirst = Number.isNaN(asMonthFirst);
    if (this.dayComesFirst === undefined) return this.refuse(text, 'could be in either of two months');
    return this.dayComesFirst ? asDayFirst : asMonthFirst;
  }
}
