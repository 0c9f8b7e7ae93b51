/** Arithmetic on rows and tuples. */
import type { List, Or } from './words.js';

type WithoutCells<Cells, Indices, Seen extends List = []> = Cells extends readonly [infer Cell, ...infer Rest]
  ? [...(`${Seen['length']}` extends Indices ? [] : [Cell]), ...WithoutCells<Rest, Indices, [...Seen, Cell]>]
  : Cells;

/** A row of `dictby` or `dictbyindex`, without its keys. */
export type Unkeyed<Row, Key> = Row extends List
  ? WithoutCells<Row, `${Key & (string | number)}`>
  : Row extends object
    ? { [Each in keyof Row as Each extends Key ? never : Each]: Row[Each] }
    : unknown;

type Places<Prefix extends List, Rest extends List, Min, Sure extends List = []> = Sure['length'] extends Min
  ? [...Sure, ...Partial<Prefix>, ...Rest]
  : Prefix extends readonly [infer Cell, ...infer More]
    ? Places<More, Rest, Min, [...Sure, Cell]>
    : [...Sure, ...Rest];

/** An array with `-prefix`. Its first `Min` places are always there. */
export type Prefixed<
  Prefix,
  Rest extends List,
  Min,
  On,
  All = Places<Extract<Prefix, List>, Rest, Or<Extract<Min, number>, 0>>,
> = On extends 'loose' ? Readonly<All> : All;
