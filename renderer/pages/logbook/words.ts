import type { CommandResult } from '#shared/contract/command';
import type { Entry } from '#shared/ipc/logbook';
import { formatNumber, toUnit, type Unit } from '#shared/signals/units';
import { showNotice } from '../../store/notice';

const KINDS = { flight: 'Flight', ground: 'Ground run', bench: 'Bench run' };

export const figure = (held: number | null | undefined, unit: Unit): string =>
  held === null || held === undefined
    ? '–'
    : `${formatNumber(toUnit(held, unit), unit.step)}\u00a0${unit.symbol}`;

export const routeOf = ({ kind, from, to }: Entry): string =>
  kind === 'flight' && (from ?? to) ? `${from ?? '?'} – ${to ?? '?'}` : KINDS[kind];

/** A turbine's run is too short to give in hours. */
export const runTime = (seconds: number): string =>
  `${Math.floor(seconds / 60)}\u00a0min\u00a0${Math.floor(seconds % 60)}\u00a0s`;

export const dateOf = ({ start }: Entry): string =>
  start ? `${start.slice(0, 16).replace('T', ' ')}Z` : 'No date';

/** Shows a refusal, or a result in words. */
export function tell(result: CommandResult<unknown>): void {
  if (!result.ok) showNotice(result.reason);
  else if (typeof result.value === 'string') showNotice(result.value);
}
