/** Arithmetic on wall-clock times, each held as the milliseconds it would be in UTC. */

export const DAY = 86_400_000;

/** The years 0 to 9999. */
export const FIRST_TIME = -62_167_219_200_000;
export const LAST_TIME = 253_402_300_799_999;

export function isRealDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  return month >= 1 && month <= 12 && day >= 1 && day <= length;
}

export function midnight(year: number, month: number, day: number): number {
  // Date.UTC reads the years 0 to 99 as 1900 to 1999.
  return year > 99 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
}

export function dayOfYear(wall: Date): number {
  return Math.floor((wall.getTime() - midnight(wall.getUTCFullYear(), 1, 1)) / DAY) + 1;
}

/** Monday is 1, Sunday is 7. */
export function isoWeekday(wall: Date): number {
  return wall.getUTCDay() || 7;
}

/** An ISO week belongs to the year of its Thursday. */
export function thursdayOf(wall: Date): Date {
  return new Date(wall.getTime() + (4 - isoWeekday(wall)) * DAY);
}

export function fromIsoWeek(year: number, week: number, weekday: number): number {
  return thursdayOf(new Date(midnight(year, 1, 4))).getTime() + ((week - 1) * 7 + weekday - 4) * DAY;
}
