import type { Quantity } from './units';

/** What a page shows. A protocol brings one by filling any of its roles. */
export type Equipment = 'flight' | 'airframe' | 'engine' | 'lanes' | 'fuel' | 'turbine' | 'power';

export type Range = readonly [min: number, max: number];

/** What a value is for, whoever measures it. */
export interface RoleDefinition {
  readonly label: string;
  readonly quantity: Quantity;
  /** In the held unit. Far wider than any limit: a number outside it can only be a broken sensor. */
  readonly range?: Range;
}

/** Roles that change source together. A role that is in no group is a group by itself. */
export interface RoleGroup<Role extends string> {
  readonly label: string;
  readonly roles: readonly Role[];
  /** A source is of use while it gives every role of one of these sets. */
  readonly needs: readonly (readonly Role[])[];
  /** A source that has this role is believed, in the others listed, only while its value passes. */
  readonly gate?: { readonly role: Role; readonly over: readonly Role[]; passes(value: number): boolean };
}

/** Says that a signal fills a role. */
export interface RoleOffer<Role extends string> {
  readonly role: Role;
  readonly signal: string;
  /** To the role's held unit and sense. */
  readonly convert?: (sent: number) => number;
  /** The configuration names it, so it is missed even if it is never heard. */
  readonly named?: boolean;
  /** What the pilot calls the box that sends it, if not by the protocol's name. */
  readonly device?: string;
}
