import type { AirspaceAlert, Contact } from './messages';

/** An alert outlasts its cause by this long, so that a wobble does not sound it again. */
const HOLD_MS = 8000;
/** In rough air the path ahead swings in and out for minutes, so a caution that has come back stays longer. */
const REPEATED_HOLD_MS = 30_000;
/** A graze that lasts is no graze. */
const LONGEST_GRAZE_MS = 15_000;
/** Out of an airspace for this long, the flight has left the one that it began in. */
const LEFT_AFTER_MS = 60_000;
/** An airspace that has been no threat for this long is met as new. */
const FORGET_MS = 300_000;

/** What has passed between this flight and one airspace. Times are on the data clock. */
export interface Encounter {
  readonly id: string;
  readonly name: string;
  alert: AirspaceAlert | null;
  isRepeated: boolean;
  /** What holds now, announced or not. */
  cause: { readonly of: AirspaceAlert; readonly since: number } | null;
  /** When the alert's cause last held. */
  heldAt: number;
  metAt: number;
  /** When we were last in it, while it is one that the flight began in. */
  homeAt: number | null;
  told: AirspaceAlert[];
  acknowledged: AirspaceAlert | null;
}

export function newEncounter({ id, name }: Contact, now: number): Encounter {
  return {
    id,
    name,
    alert: null,
    isRepeated: false,
    cause: null,
    heldAt: now,
    metAt: now,
    homeAt: null,
    told: [],
    acknowledged: null,
  };
}

export const isInside = ({ entry }: Contact): boolean => entry === 0;
export const isForgotten = ({ metAt }: Encounter, now: number): boolean => now - metAt > FORGET_MS;

export function isAcknowledged({ acknowledged }: Encounter, contact: Contact): boolean {
  return acknowledged === 'inside' || (acknowledged === 'ahead' && !isInside(contact));
}

/** Once told, a pilot who follows a boundary is told again only of more than a graze. */
function isNews({ told, cause }: Encounter, { isDeep }: Contact, now: number): boolean {
  return cause !== null && (!told.includes(cause.of) || isDeep || now - cause.since >= LONGEST_GRAZE_MS);
}

/** Moves an encounter on by what is now known of the airspace: it is a `threat` if it may raise an alert. */
export function advance(encounter: Encounter, threat: Contact | undefined, now: number): void {
  if (encounter.homeAt !== null && now - encounter.homeAt > LEFT_AFTER_MS) encounter.homeAt = null;

  const isQuiet = !threat || isAcknowledged(encounter, threat);
  const due = isQuiet ? null : isInside(threat) ? 'inside' : 'ahead';
  if (encounter.cause?.of !== due) encounter.cause = due && { of: due, since: now };
  const holdMs = encounter.alert === 'ahead' && encounter.isRepeated ? REPEATED_HOLD_MS : HOLD_MS;
  const isHeld = encounter.alert !== null && now - encounter.heldAt <= holdMs;
  const hasJustLeft = isHeld && encounter.alert === 'inside' && due === 'ahead';

  if (due && encounter.alert === due) encounter.heldAt = now;
  else if (threat && due && !hasJustLeft && isNews(encounter, threat, now)) {
    Object.assign(encounter, { alert: due, heldAt: now, isRepeated: encounter.told.includes(due) });
    if (!encounter.isRepeated) encounter.told.push(due);
  } else if (!isHeld) encounter.alert = null;

  // What was acknowledged is over once the airspace has been left alone, and a return to it is news.
  if (threat && isQuiet) encounter.heldAt = now;
  else if (now - encounter.heldAt > LEFT_AFTER_MS) encounter.acknowledged = null;
}
