/** The commonest form of a date, read and written by position: several times quicker than a pattern or a Date. */
import { DAY, FIRST_TIME, isRealDay, LAST_TIME } from './calendar.js';

const [PLUS, DASH, DOT, ZERO, COLON, T, Z] = [0x2b, 0x2d, 0x2e, 0x30, 0x3a, 0x54, 0x5a];

// The sums count years from 1 March, so that a leap day is last. They start one cycle early, to stay above zero.
const DAYS_IN_400_YEARS = 146_097;
const DAYS_BEFORE_1970 = 719_468 + DAYS_IN_400_YEARS;

function daysSince1970(year: number, month: number, day: number): number {
  const years = year + (month > 2 ? 400 : 399);
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const sinceMarch = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return years * 365 + leapDays + sinceMarch - DAYS_BEFORE_1970;
}

/** The number that two digits spell, or one so far below zero that any sum with it stays there. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

/** Minutes from `hh:mm`, or a number below zero. */
function clockAt(text: string, index: number): number {
  const hour = pairAt(text, index);
  const minute = pairAt(text, index + 3);
  return hour <= 23 && minute <= 59 && text.charCodeAt(index + 2) === COLON ? hour * 60 + minute : -1;
}

/** The midnight of the `YYYY-MM-DD` that a text starts with, if there is such a day. */
export function leadingDay(text: string): number | undefined {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  return year >= 0 && isRealDay(year, month, day) ? daysSince1970(year, month, day) * DAY : undefined;
}

/** Undefined for all but a real time with a capital `T`, seconds, and `Z` or `±hh:mm`. */
export function readRfc3339(text: string): number | undefined {
  const { length } = text;
  if (length < 20 || text.charCodeAt(10) !== T || text.charCodeAt(16) !== COLON) return undefined;
  const day = leadingDay(text);
  const minutes = clockAt(text, 11);
  const second = pairAt(text, 17);
  if (day === undefined || minutes < 0 || second < 0 || second > 59) return undefined;

  let end = length - 1;
  let offset = 0;
  if (text.charCodeAt(end) !== Z) {
    end = length - 6;
    const sign = text.charCodeAt(end);
    offset = clockAt(text, end + 1);
    if (offset < 0 || (sign !== PLUS && sign !== DASH)) return undefined;
    if (sign === DASH) offset = -offset;
  }

  let millisecond = 0;
  if (end !== 19) {
    if (end < 21 || text.charCodeAt(19) !== DOT) return undefined;
    for (let index = 20, worth = 100; index < end; index++, worth = (worth / 10) | 0) {
      const digit = text.charCodeAt(index) - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      millisecond += digit * worth;
    }
  }
  return day + ((minutes - offset) * 60 + second) * 1000 + millisecond;
}

const tens = (value: number): number => ZERO + (((value / 10) | 0) % 10);
const ones = (value: number): number => ZERO + (value % 10);

/** What `toISOString` gives for a valid Date's time. */
export function writeRfc3339(time: number): string {
  if (!(time >= FIRST_TIME && time <= LAST_TIME)) return new Date(time).toISOString();
  const daysFrom1970 = Math.floor(time / DAY);
  const days = (daysFrom1970 + DAYS_BEFORE_1970) | 0;
  const centuries = ((4 * days + 3) / DAYS_IN_400_YEARS) | 0;
  const inCentury = days - ((centuries * DAYS_IN_400_YEARS) >> 2);
  const years = ((4 * inCentury + 3) / 1461) | 0;
  const sinceMarch = inCentury - ((years * 1461) >> 2);
  const months = ((5 * sinceMarch + 2) / 153) | 0;
  const day = sinceMarch - (((153 * months + 2) / 5) | 0) + 1;
  const month = ((months + 2) % 12) + 1;
  const year = centuries * 100 + years - (month > 2 ? 400 : 399);
  const century = (year / 100) | 0;

  const inDay = (time - daysFrom1970 * DAY) | 0;
  const hour = (inDay / 3_600_000) | 0;
  const minute = ((inDay / 60_000) | 0) % 60;
  const second = ((inDay / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), DASH, tens(month), ones(month), DASH, tens(day), ones(day),
    T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON, tens(second), ones(second),
    DOT, ones((inDay / 100) | 0), tens(inDay), ones(inDay), Z,
  );
}
