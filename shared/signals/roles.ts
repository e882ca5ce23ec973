import {
  ENGINE_ROLES,
  FUEL_COMPUTER_ROLES,
  TANK_ROLES,
  type EngineRole,
  type TankRole,
} from './engine-roles';
import { AIRFRAME_ROLES, FLIGHT_GROUPS, FLIGHT_ROLES, type FlightRole } from './flight-roles';
import { FAULT, type Reading } from './reading';
import type { Equipment, Range, RoleDefinition, RoleGroup, RoleOffer } from './role';

export type Role = FlightRole | EngineRole | TankRole | keyof typeof FUEL_COMPUTER_ROLES;
export type Offer = RoleOffer<Role>;

export interface Group extends RoleGroup<Role> {
  /** `attitude` or `position`, or the name of its only role. */
  readonly name: string;
}

export interface DescribedRole extends RoleDefinition {
  readonly equipment: Equipment;
  readonly group: Group;
}

const SHARED_GROUPS: readonly Group[] = Object.entries(FLIGHT_GROUPS).map(([name, group]) => ({
  name,
  ...group,
}));

function described(equipment: Equipment, table: Record<string, RoleDefinition>): [Role, DescribedRole][] {
  return (Object.entries(table) as [Role, RoleDefinition][]).map(([role, definition]) => {
    const alone = { name: role, label: definition.label, roles: [role], needs: [[role]] };
    const group = SHARED_GROUPS.find(({ roles }) => roles.includes(role)) ?? alone;
    return [role, { ...definition, equipment, group }];
  });
}

export const ROLES: ReadonlyMap<Role, DescribedRole> = new Map([
  ...described('flight', FLIGHT_ROLES),
  ...described('airframe', AIRFRAME_ROLES),
  ...described('engine', ENGINE_ROLES),
  ...described('fuel', { ...TANK_ROLES, ...FUEL_COMPUTER_ROLES }),
]);

export const GROUPS: ReadonlyMap<string, Group> = new Map(
  [...ROLES.values()].map(({ group }) => [group.name, group]),
);

export function isRole(name: string): name is Role {
  return ROLES.has(name as Role);
}

/** A bus carries any float. One that nothing could measure is a broken sensor, and must not be drawn. */
export function plausible(reading: Reading, range: Range | undefined): Reading {
  const { value } = reading;
  return range && value !== null && (value < range[0] || value > range[1]) ? FAULT : reading;
}
