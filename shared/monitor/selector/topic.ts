import { defineTopic } from '../../contract/topic';
import type { Role } from '../../signals/roles';

export interface SourceStatus {
  /** The widest name that tells it from the group's other sources, for the user's order. */
  readonly name: string;
  readonly title: string;
  readonly link?: string;
  readonly live: boolean;
  readonly inUse: boolean;
}

export interface RolesStatus {
  /** The roles that this installation has. One of these with no number has failed; any other was never there. */
  readonly fitted: readonly Role[];
  /** By group, the first choice first. */
  readonly sources: Readonly<Record<string, readonly SourceStatus[]>>;
}

export const rolesTopic = defineTopic<RolesStatus>('roles', { fitted: [], sources: {} });
