import { conversionFrom } from '../../signals/conversion';
import type { Equipment } from '../../signals/role';
import { isRole, ROLES, type Offer } from '../../signals/roles';
import type { SignalDefinition } from '../../signals/signal';
import type { Sensor } from '../roles';
import { unitOf, type Assignment } from './options';

/** What one protocol declares, for this configuration. */
export interface Supplier {
  readonly id: string;
  readonly offers: readonly Offer[];
  readonly equipment: readonly Equipment[];
  readonly spares: readonly string[];
  /** The other protocols whose links bring its signals too. */
  readonly hosts?: readonly string[];
}

export interface PlacedOffer extends Sensor {
  readonly protocol: string;
  /** Its place when the user has given no order. */
  readonly priority: number;
}

export const PRIORITY = { assigned: 0, worked: 1000, declared: 2000 };

export const titleOf = (protocol: string): string => protocol.charAt(0).toUpperCase() + protocol.slice(1);

/** The user's assignments, and then each protocol's offers in the registry's order. */
export function placeOffers(
  suppliers: readonly Supplier[],
  assigned: readonly Assignment[],
  describe: (signal: string) => SignalDefinition | undefined,
): PlacedOffer[] {
  const own = assigned.flatMap((assignment, index): PlacedOffer[] => {
    const { role, signal } = assignment;
    const definition = isRole(role) ? ROLES.get(role) : undefined;
    if (!isRole(role) || !definition) return [];
    const supplier = suppliers.find(({ id }) => new RegExp(`^${id}\\d*\\.`).test(signal));
    const protocol = supplier?.id ?? '';
    const device = supplier?.offers.find((offer) => offer.signal === signal)?.device ?? titleOf(protocol);
    // A number in a unit that does not fit is a fault, and is never shown as it came.
    const convert = conversionFrom(unitOf(assignment, describe(signal)), definition.quantity) ?? (() => NaN);
    return [{ role, signal, convert, named: true, device, protocol, priority: PRIORITY.assigned + index }];
  });
  // A signal that the user has given a role no longer fills the one that it had on the same equipment.
  const isReassigned = ({ role, signal }: Offer): boolean =>
    own.some(
      (other) => other.signal === signal && ROLES.get(other.role)?.equipment === ROLES.get(role)?.equipment,
    );
  const declared = suppliers.flatMap(({ id, offers }, index) =>
    offers
      .filter((offer) => !isReassigned(offer))
      .map((offer) => ({ device: titleOf(id), ...offer, protocol: id, priority: PRIORITY.declared + index })),
  );
  return [...own, ...declared];
}
