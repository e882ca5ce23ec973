import { MAX_TANKS, tankRole, type TankRole } from '../../signals/engine-roles';
import type { AlertRule, Condition, Readings } from '../alert';
import { BUS_LOST } from '../flight/alerts';
import { passed } from '../alerts/limit';
import { deviceLostId, type Roles } from '../roles';
import { tankLimits } from './limits';
import type { Tank } from './messages';
import type { FuelConfig } from './options';

export interface SensedTank extends Tank {
  readonly role: TankRole;
  /** The number of its sender on the bus. */
  readonly channel: number;
  readonly readsUpTo?: number;
}

/** Fuel sloshes, so a level has to stay low for a while. */
const SLOSH_MS = 20_000;

/** Time for every sender to have spoken. */
const ROLL_CALL_MS = 60_000;

/** The tanks that may have a level sensor: the configured ones, or else as many as there can be. */
export function sensedTanks({ tanks }: FuelConfig, roles: Roles): SensedTank[] {
  const listed: readonly (Omit<Tank, 'signal'> & { sensor?: number | null })[] =
    tanks.length > 0
      ? tanks
      : Array.from({ length: MAX_TANKS }, (_, index) => ({ name: `TANK ${index + 1}` }));
  return listed.flatMap((tank, index) => {
    const role = tankRole(index + 1);
    const hasNone = tank.sensor === null && !roles.sensors(role).some(({ named }) => named);
    return hasNone
      ? []
      : { ...tank, role, channel: tank.sensor ?? index + 1, signal: `fuel.level${index + 1}` };
  });
}

/** A tank has a level if one is heard or named. A configured one should have too, if other tanks have theirs. */
export function tanksWithLevels(tanks: readonly SensedTank[], roles: Roles, now: number): SensedTank[] {
  const othersHeard = now > ROLL_CALL_MS && tanks.some(({ role }) => roles.source(role));
  return tanks.filter(
    ({ role, capacity }) => roles.isFitted(role) || (capacity !== undefined && othersHeard),
  );
}

export function tankAlerts(
  { name, signal, role, low }: SensedTank,
  roles: Roles,
  hasOnlyReadEmpty: Condition,
): AlertRule[] {
  const devicesLost = roles.sensors(role, true).map(({ device }) => `engine1.${deviceLostId(device)}`);
  // The sender's own word, even where it is thought to have failed: the tank may really be empty.
  const sent: Readings = { get: () => roles.get(role) };
  const tank = name.toUpperCase();
  return [
    ...tankLimits({ signal, low }).map((limit): AlertRule => ({
      id: `${signal}.low`,
      text: `${tank} FUEL LOW`,
      level: limit.level,
      when: (_board, active) => passed(limit, 2)(sent, active),
      delayMs: SLOSH_MS,
      clearMs: SLOSH_MS,
    })),
    {
      id: `${signal}.sensor`,
      text: `${tank} FUEL SENSOR`,
      level: 'caution',
      when: (board) => ['fault', 'stale', 'unavailable'].includes(board.get(signal).status),
      delayMs: 5000,
      suppressedBy: [...devicesLost, BUS_LOST],
    },
    {
      id: `${signal}.empty`,
      text: `${tank} FUEL SENSOR OR EMPTY`,
      level: 'advisory',
      when: hasOnlyReadEmpty,
      delayMs: 5000,
      suppressedBy: [`${signal}.sensor`, `${signal}.low`],
    },
  ];
}
