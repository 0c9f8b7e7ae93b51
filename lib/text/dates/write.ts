import { type Directive, QUANTITIES } from './directives.js';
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
      case 'number': {
        const value = QUANTITIES[directive.quantity](wall);
        return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(directive.width, directive.fill);
      }
      case 'name':
        return directive.written[QUANTITIES[directive.quantity](wall) - 1]!;
      case 'offset':
        return offsetText(offset, directive.separator);
      case 'zone':
        return zone.nameAt(time);
      case 'epoch':
        return String(Math.floor(time / 1000));
    }
  };
  return directives.map(write).join('');
}
