import type { Readings } from '#shared/monitor/alert';
import { DIRECTION, tripOf, type Limit, type Side } from '#shared/monitor/alerts/limit';
import type { Band } from './scale';

/** Where the colours change, rising. Green lies between the amber and red, unless it has ends of its own. */
export interface Marks {
  readonly redBelow?: number;
  readonly amberBelow?: number;
  readonly greenFrom?: number;
  readonly greenTo?: number;
  readonly amberAbove?: number;
  readonly redAbove?: number;
}

/** Of several limits with one side and level, the strictest gives the mark. */
export function marksOf(limits: readonly Limit[]): Marks {
  const strictest = (side: Side, level: Limit['level']): Limit | undefined =>
    limits
      .filter((limit) => limit.side === side && limit.level === level)
      .sort((a, b) => DIRECTION[side] * (tripOf(a) - tripOf(b)))[0];
  const mark = (side: Side, level: Limit['level']): number | undefined => {
    const limit = strictest(side, level);
    return limit && tripOf(limit);
  };
  return {
    redBelow: mark('below', 'warning'),
    amberBelow: mark('below', 'caution'),
    greenFrom: strictest('below', 'advisory')?.value,
    amberAbove: mark('above', 'caution'),
    redAbove: mark('above', 'warning'),
  };
}

export function bandsOf(marks: Marks, min: number, max: number): Band[] {
  const { redBelow, amberBelow, amberAbove, redAbove } = marks;
  const greenFrom = marks.greenFrom ?? amberBelow ?? redBelow ?? min;
  const greenTo = marks.greenTo ?? amberAbove ?? redAbove ?? max;
  const band = (level: Band['level'], from: number | undefined, to: number | undefined): Band[] =>
    from === undefined || to === undefined ? [] : [{ level, from, to }];
  return [
    ...band('normal', greenFrom, greenTo),
    ...band('caution', redBelow ?? min, amberBelow),
    ...band('caution', amberAbove, redAbove ?? max),
    ...band('warning', min, redBelow),
    ...band('warning', redAbove, max),
  ];
}

/** The names of the limits that a condition rules out just now. One in doubt stays on its gauge. */
export function ruledOut(limits: readonly Limit[], by: 'during' | 'only', readings: Readings): string[] {
  return limits.filter((limit) => limit[by]?.(readings, false) === false).map(({ name }) => name);
}
