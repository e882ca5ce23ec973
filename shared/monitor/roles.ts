import type { Reading } from '../signals/reading';
import type { Equipment } from '../signals/role';
import type { Offer, Role } from '../signals/roles';

/** One thing that can fill a group of roles: a unit on a link, or a value that a monitor works out. */
export interface Source {
  /** The same for the whole run, and different within a group. */
  readonly id: string;
  readonly title: string;
  /** What the user's order may call it, from the widest name, such as its protocol, to its id. */
  readonly names: readonly string[];
  readonly link?: string;
  readonly sender?: number;
  /** It has sent this role in this run. */
  has(role: Role): boolean;
  read(role: Role): Reading;
}

/** A source of one role that takes more than a signal to read, such as a lane whose flags must be checked. */
export interface WorkedSource {
  readonly protocol: string;
  readonly id: string;
  readonly title: string;
  /** The device's signal behind a source that the configuration names. The role then counts as fitted. */
  readonly sensor?: string;
  read(): Reading;
}

/** An offer, with the name of the box behind it filled in. */
export interface Sensor extends Offer {
  readonly device: string;
}

/** The id of an engine's alert for a box that has fallen silent, which explains the loss of all its sensors. */
export const deviceLostId = (device: string): string => `${device.toLowerCase()}Lost`;

/** How monitors ask for a value by what it is for. Readings are in the role's held unit, and plausible. */
export interface Roles {
  /** From the source in use. A role that nothing has ever filled is `unavailable`. */
  get(role: Role): Reading;
  /** What each of its sources says now, the first choice first. */
  readings(role: Role): Reading[];
  source(role: Role): Source | undefined;
  /** The most by which two sources differ. Each datum is a role of its own, so only like meets like. */
  spread(role: Role, difference?: (a: number, b: number) => number): number;
  /** Every source of a role, the first choice first. */
  sources(role: Role): readonly Source[];
  /**
   * The signals that have filled it in this run, or that the configuration says will. With none of
   * those, an `expected` role gets the one that would.
   */
  sensors(role: Role, expected?: boolean): Sensor[];
  /** It has a source, working or not, or the configuration promises one on a link that is there. */
  isFitted(role: Role): boolean;
  /** The protocols that have a link and can fill roles of this equipment. */
  suppliers(equipment: Equipment): readonly string[];
  /** Engine sensors' signals that have been heard, whether or not they fill a role. */
  spares(): string[];
  /** Replaces the role's worked sources, which come before those of the protocols. The user's come first of all. */
  provide(role: Role, sources: readonly WorkedSource[], whose?: 'monitor' | 'user'): void;
  /** Changes whenever a signal that may fill a role is first heard, or a link comes or goes. */
  readonly revision: number;
}
