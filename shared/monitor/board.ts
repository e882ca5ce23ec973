import type { ReadingOrigin } from '../protocols/protocol';
import { byName } from '../signals/by-name';
import type { Catalogue } from '../signals/catalogue';
import { hasValue, sameReading, STALE, UNAVAILABLE, type Reading } from '../signals/reading';
import { LIFETIME } from '../signals/signal';

export interface LinkPresence {
  readonly protocol: string;
  /** False while our own adapter or port is lost. */
  up: boolean;
  /** When anything last arrived on it. */
  heardAt: number | null;
  /** When we last sent anything on it. */
  sentAt?: number;
}

/** What monitors and alert rules can see: every signal, as it stands at `now`. */
export interface Board {
  /** The data clock, in milliseconds. */
  readonly now: number;
  /** While this stays the same, so does every device's reading. */
  readonly version: number;
  readonly links: Readonly<Record<string, Readonly<LinkPresence>>>;
  /** That of the configuration in force. */
  readonly catalogue: Catalogue;
  get(signal: string): Reading;
  /** Where and when a device signal was last heard, from the sender being followed. */
  source(signal: string): Readonly<Heard> | undefined;
  /** The latest from each unit that still sends the signal, the followed one first. */
  senders(signal: string): readonly Readonly<Heard>[];
  /** The numbers heard after a prefix, rising: `devices('pdu')` is `[1, 3]` once `pdu1` and `pdu3` have spoken. */
  devices(prefix: string): readonly number[];
  /** Every signal that has been heard or resolved. */
  forEach(visit: VisitReading): void;
}

export interface Heard {
  reading: Reading;
  at: number;
  lifetimeMs: number;
  link: string;
  readonly sender: number;
  readonly sentOnChange?: boolean;
  /** How many senders of the signal were heard before it. */
  readonly place: number;
  /** It has only ever said that it has no such value, as a unit without the sensor does. */
  readonly blank?: true;
}

export type HeardSignals = Record<string, Heard[]>;

/** A bus has few units. The cap keeps noise from growing the list without end. */
const MAX_SENDERS = 8;

const NO_DEVICES: readonly number[] = [];

/** All that the board knows of one signal, so that one look-up finds it. */
class Slot {
  /** Empty until a device has sent it. */
  senders: Heard[] = [];
  resolved: Reading = UNAVAILABLE;
  /** The round in which it was resolved, or 0 if it never was. */
  round = 0;
  /** Its lifetime by `describedIn`. */
  lifetimeMs = 0;
  describedIn: Catalogue | undefined = undefined;
  taken: Reading | undefined = undefined;

  constructor(readonly signal: string) {}
}

export type VisitReading = (signal: string, reading: Reading) => void;

export class SignalBoard implements Board {
  version = 0;
  /** Rises whenever there may be a new source for a role. */
  revision = 0;
  private time = 0;
  private round = 1;
  private fillingRoles: ReadonlySet<string> = new Set();
  private readonly slots = byName<Slot>();
  private readonly heard: Slot[] = [];
  private readonly resolved: Slot[] = [];
  private readonly deviceNumbers = new Map<string, readonly number[]>();

  constructor(
    readonly links: Record<string, LinkPresence>,
    /** Replaced when the configuration changes. */
    public catalogue: Catalogue,
    heard: HeardSignals = {},
  ) {
    for (const [signal, senders] of Object.entries(heard))
      if (senders.length > 0) this.add(this.slotOf(signal), senders);
  }

  get now(): number {
    return this.time;
  }

  set now(time: number) {
    if (time !== this.time) this.version++;
    this.time = time;
  }

  get(signal: string): Reading {
    const slot = this.slots[signal];
    if (slot === undefined) return UNAVAILABLE;
    return slot.senders.length > 0 ? this.readingFrom(slot.senders) : this.resolvedIn(slot);
  }

  source(signal: string): Heard | undefined {
    const slot = this.slots[signal];
    return slot && this.followed(slot.senders);
  }

  senders(signal: string): readonly Heard[] {
    const followed = this.source(signal);
    if (!followed || !this.isFresh(followed)) return [];
    const others = this.everySender(signal).filter((other) => other !== followed && this.isFresh(other));
    return [followed, ...others];
  }

  /** Stale ones included. The list is kept up to date in place. */
  everySender(signal: string): readonly Heard[] {
    return this.slots[signal]?.senders ?? [];
  }

  /** Names the signals that may fill roles. Each link is a sender of its own for these, as two GPS receivers are. */
  follow(signals: Iterable<string>): void {
    this.fillingRoles = new Set(signals);
  }

  devices(prefix: string): readonly number[] {
    return this.deviceNumbers.get(prefix) ?? NO_DEVICES;
  }

  hear(signal: string, reading: Reading, link: string, origin?: ReadingOrigin): void {
    const slot = this.slotOf(signal);
    const senders = slot.senders.length > 0 ? slot.senders : this.add(slot, []);
    const sender = origin?.sender ?? 0;
    const lifetimeMs = origin?.lifetimeMs ?? this.lifetimeOf(slot);
    const sentOnChange = origin?.sentOnChange;
    this.version++;

    // Nearly every reading is a lone sender's next.
    const lone = senders.length === 1 ? senders[0] : undefined;
    if (lone?.sender === sender && lone.link === link && lone.sentOnChange === sentOnChange && !lone.blank) {
      lone.reading = reading;
      lone.at = this.time;
      lone.lifetimeMs = lifetimeMs;
      return;
    }

    // Settle any change-over first, so that a unit which comes back does not take the signal again.
    const followed = this.followed(senders);
    if (followed && followed !== senders[0]) senders.unshift(...senders.splice(senders.indexOf(followed), 1));

    const index = senders.findIndex(
      (heard) => heard.sender === sender && (heard.link === link || !this.fillingRoles.has(signal)),
    );
    const wasBlank = index < 0 || senders[index]?.blank === true;
    const blank = wasBlank && reading.status === 'unavailable' ? true : undefined;
    if (wasBlank && !blank) this.revision++;
    const at = index >= 0 ? index : Math.min(senders.length, MAX_SENDERS - 1);
    const place = senders[at]?.place ?? at;
    senders[at] = { reading, at: this.now, lifetimeMs, link, sender, sentOnChange, place, blank };
  }

  confirm(signal: string): void {
    const followed = this.source(signal);
    if (followed && this.isFresh(followed)) followed.at = this.now;
  }

  /** Ends the readings that only a working link can vouch for. */
  loseLink(link: string): void {
    this.version++;
    for (const { senders } of this.heard)
      for (const heard of senders) if (heard.sentOnChange && heard.link === link) heard.lifetimeMs = 0;
  }

  resolve(signal: string, reading: Reading): void {
    const slot = this.slotOf(signal);
    if (slot.round === 0) this.resolved.push(slot);
    slot.round = this.round;
    slot.resolved = reading;
  }

  /** A resolved reading lasts for one round, so a monitor that stops setting it cannot leave it frozen. */
  withdrawResolved(): void {
    this.round++;
  }

  forEach(visit: VisitReading): void {
    for (const slot of this.heard) visit(slot.signal, this.readingFrom(slot.senders));
    for (const slot of this.resolved) visit(slot.signal, this.resolvedIn(slot));
  }

  /** Visits the readings that differ from what the last call gave. */
  takeChanges(visit: VisitReading): void {
    for (const slot of this.heard) takeIfChanged(slot, this.readingFrom(slot.senders), visit);
    for (const slot of this.resolved) takeIfChanged(slot, this.resolvedIn(slot), visit);
  }

  /** The signals that last gave `takeChanges` a number, and that now have another reading. */
  outdated(): string[] {
    const signals: string[] = [];
    const check = ({ signal, taken }: Slot, reading: Reading): void => {
      if (taken && hasValue(taken) && !sameReading(taken, reading)) signals.push(signal);
    };
    for (const slot of this.heard) check(slot, this.readingFrom(slot.senders));
    for (const slot of this.resolved) check(slot, this.resolvedIn(slot));
    return signals;
  }

  /** How long until the first number now on the board goes stale. A role may use any of a signal's senders. */
  shortestLife(): number {
    let shortest = Infinity;
    for (const { senders } of this.heard)
      for (const heard of senders)
        if (this.isUsable(heard)) shortest = Math.min(shortest, this.lifeOf(heard));
    return shortest;
  }

  /** Makes stale what would be so in `ms`, with the clock left alone, until the returned function is called. */
  supposeSilence(ms: number): () => void {
    const lifetimes = new Map<Heard, number>();
    for (const { senders } of this.heard)
      for (const heard of senders)
        if (this.isFresh(heard) && this.lifeOf(heard) <= ms) lifetimes.set(heard, heard.lifetimeMs);
    for (const heard of lifetimes.keys()) heard.lifetimeMs = 0;
    this.version++;
    return () => {
      lifetimes.forEach((lifetimeMs, heard) => (heard.lifetimeMs = lifetimeMs));
      this.version++;
    };
  }

  ages(): Record<string, number> {
    const ages = this.heard.map(({ signal }) => [signal, this.now - (this.source(signal)?.at ?? 0)] as const);
    return Object.fromEntries(ages);
  }

  export(): HeardSignals {
    return Object.fromEntries(this.heard.map(({ signal, senders }) => [signal, senders]));
  }

  private slotOf(signal: string): Slot {
    return (this.slots[signal] ??= new Slot(signal));
  }

  private resolvedIn(slot: Slot): Reading {
    return slot.round === this.round ? slot.resolved : UNAVAILABLE;
  }

  private lifetimeOf(slot: Slot): number {
    if (slot.describedIn === this.catalogue) return slot.lifetimeMs;
    slot.describedIn = this.catalogue;
    return (slot.lifetimeMs = this.catalogue.describe(slot.signal)?.lifetimeMs ?? LIFETIME.tenHertz);
  }

  private readingFrom(senders: readonly Heard[]): Reading {
    const followed = this.followed(senders);
    if (!followed) return UNAVAILABLE;
    return this.isFresh(followed) ? followed.reading : STALE;
  }

  private followed(senders: readonly Heard[]): Heard | undefined {
    return senders.length === 1 ? senders[0] : this.bestOf(senders);
  }

  private bestOf(senders: readonly Heard[]): Heard | undefined {
    for (const heard of senders) if (this.isUsable(heard)) return heard;
    return senders.find((heard) => this.isFresh(heard)) ?? senders[0];
  }

  private lifeOf(heard: Heard): number {
    return heard.at + heard.lifetimeMs - this.now;
  }

  private isFresh(heard: Heard): boolean {
    return this.time - heard.at < heard.lifetimeMs;
  }

  private isUsable(heard: Heard): boolean {
    return this.isFresh(heard) && hasValue(heard.reading);
  }

  private add(slot: Slot, senders: Heard[]): Heard[] {
    const { signal } = slot;
    slot.senders = senders;
    this.heard.push(slot);
    const device = this.catalogue.numberedDevice(signal);
    if (device) {
      const owner = this.catalogue.ownerOf(signal);
      this.deviceNumbers.set(
        owner,
        [...new Set([...this.devices(owner), device.number])].sort((a, b) => a - b),
      );
    }
    return senders;
  }
}

function takeIfChanged(slot: Slot, reading: Reading, visit: VisitReading): void {
  const { taken } = slot;
  if (taken === reading || (taken && sameReading(taken, reading))) return;
  slot.taken = reading;
  visit(slot.signal, reading);
}
