import { type Directive, paddedText, QUANTITIES } from './directives.js';
import { offsetText, type Zone } from './zones.js';

/** Undefined where the zone's clock falls outside the range of a Date. */
export function writeDate(time: number, directives: readonly Directive[], zone: Zone): string | undefined {
  const offset = zone.offsetAt(time);
  const wall = new Date(time + offset);
  if (Number.isNaN(wall.getTime())) return undefined;
  const write = (directive: Directive): string => {
    switch (directive.kind) {
      case 'literal':
        return directive.text;
      case 'number':
        return paddedText(QUANTITIES[directive.quantity](wall), directive);
      case 'name':
        return directive.written[QUANTITIES[directive.quantity](wall) - 1]!;
      case 'offset':
        return offsetText(offset, directive.separator);
      case 'zone':
        return zone.nameAt(time);
      case 'epoch': {
        if (directive.unit === 'millisecond') return String(time);
        const seconds = Math.floor(time / 1000);
        return directive.unit === 'second' ? `${seconds}` : `${seconds}.${`${time - seconds * 1000}`.padStart(3, '0')}`;
      }
    }
  };
  return directives.map(write).join('');
}
