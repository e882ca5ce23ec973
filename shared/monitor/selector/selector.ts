import { byName } from '../../signals/by-name';
import { numbersOf, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { Equipment } from '../../signals/role';
import { plausible, ROLES, type Role } from '../../signals/roles';
import type { SignalDefinition } from '../../signals/signal';
import type { Roles, Sensor, Source, WorkedSource } from '../roles';
import { Choice, type Candidate, type Following } from './choice';
import { placeOffers, PRIORITY, titleOf, type PlacedOffer, type Supplier } from './offers';
import type { RolesConfig } from './options';
import type { RolesStatus, SourceStatus } from './topic';
import { unitsOf, type HearingBoard } from './unit-source';

export interface SelectorParts {
  readonly board: HearingBoard & { readonly revision: number; follow(signals: Iterable<string>): void };
  readonly config: RolesConfig;
  readonly suppliers: readonly Supplier[];
  readonly describe: (signal: string) => SignalDefinition | undefined;
  /** Lasts for the run. */
  readonly memory: Record<string, Following>;
}

/** The status is for people to read, and costs more than a reading does. */
const STATUS_PERIOD_MS = 500;

const NONE: readonly never[] = [];

const apart = (a: number, b: number): number => a - b;

/** Does priority, failover and disagreement for every role. It looks for sources only when the board has new ones. */
export class Selector implements Roles {
  private readonly offers = new Map<Role, PlacedOffer[]>();
  private readonly worked = { user: new Map<Role, Candidate[]>(), monitor: new Map<Role, Candidate[]>() };
  /** The sensors behind worked sources. They fill no role themselves. */
  private readonly behindWorked = new Map<Role, PlacedOffer[]>();
  private choices = byName<Choice>();
  private fitted = byName<boolean>();
  private readonly linked = new Map<Equipment, string[]>();
  private filled: readonly Choice[] = [];
  private surveyed = NaN;
  private statusDueAt = -Infinity;

  constructor(private readonly parts: SelectorParts) {
    const offers = placeOffers(parts.suppliers, parts.config.assigned, parts.describe);
    for (const offer of offers) this.offers.set(offer.role, [...(this.offers.get(offer.role) ?? []), offer]);
    parts.board.follow([
      ...offers.map(({ signal }) => signal),
      ...parts.suppliers.flatMap(({ spares }) => spares),
    ]);
  }

  get revision(): number {
    return this.parts.board.revision;
  }

  get(role: Role): Reading {
    return this.choiceOf(role)?.read(role) ?? UNAVAILABLE;
  }

  source(role: Role): Source | undefined {
    return this.choiceOf(role)?.sourceOf(role);
  }

  sources(role: Role): readonly Source[] {
    return this.choiceOf(role)?.sources.filter((source) => source.has(role)) ?? [];
  }

  readings(role: Role): Reading[] {
    const readings: Reading[] = [];
    for (const source of this.choiceOf(role)?.sources ?? NONE)
      if (source.has(role)) readings.push(source.read(role));
    return readings;
  }

  spread(role: Role, difference = apart): number {
    if ((this.choiceOf(role)?.sources.length ?? 0) < 2) return 0;
    const values = numbersOf(this.readings(role));
    let most = 0;
    for (const a of values) for (const b of values) most = Math.max(most, Math.abs(difference(a, b)));
    return most;
  }

  sensors(role: Role, expected = false): Sensor[] {
    const offers = this.offersFor(role);
    const known = offers.filter(({ named, signal }) => named === true || this.isHeard(signal));
    if (known.length > 0 || !expected) return known;
    return [...offers.filter(({ protocol }) => this.hasLink(protocol)), ...offers].slice(0, 1);
  }

  isFitted(role: Role): boolean {
    this.survey();
    return (this.fitted[role] ??=
      this.sources(role).length > 0 ||
      this.offersFor(role).some(({ named, protocol }) => named && this.hasLink(protocol)));
  }

  suppliers(equipment: Equipment): readonly string[] {
    this.survey();
    return this.linked.get(equipment) ?? NONE;
  }

  /** All that the links can bring, which decides the pages on offer. */
  equipment(): Equipment[] {
    this.survey();
    return [...this.linked.keys()];
  }

  spares(): string[] {
    return this.parts.suppliers.flatMap(({ spares }) => spares.filter((signal) => this.isHeard(signal)));
  }

  provide(role: Role, sources: readonly WorkedSource[], whose: 'monitor' | 'user' = 'monitor'): void {
    const first = whose === 'user' ? PRIORITY.assigned : PRIORITY.worked;
    const range = ROLES.get(role)?.range;
    const candidates = sources.map((worked, index) => ({
      source: {
        id: worked.id,
        title: worked.title,
        names: [worked.protocol, worked.id],
        has: (asked: Role) => asked === role,
        read: (asked: Role) => (asked === role ? plausible(worked.read(), range) : UNAVAILABLE),
      },
      priority: first + index,
    }));
    this.worked[whose].set(role, candidates);
    const sensors = sources.flatMap(({ sensor: signal, protocol }) =>
      signal === undefined
        ? []
        : { role, signal, protocol, device: titleOf(protocol), named: true, priority: first },
    );
    if (sensors.length > 0) this.behindWorked.set(role, sensors);
    this.surveyed = NaN;
  }

  step(): void {
    this.survey();
    for (const choice of this.filled) choice.step(this.parts.board.now);
  }

  /** `undefined` while the last one is recent, and no source is new. */
  takeStatus(): RolesStatus | undefined {
    this.survey();
    const { now } = this.parts.board;
    if (now < this.statusDueAt) return undefined;
    this.statusDueAt = now + STATUS_PERIOD_MS;
    return {
      fitted: [...ROLES.keys()].filter((role) => this.isFitted(role)),
      sources: Object.fromEntries(this.filled.map((choice) => [choice.group.name, statusOf(choice)])),
    };
  }

  private offersFor(role: Role): PlacedOffer[] {
    return [...(this.behindWorked.get(role) ?? []), ...(this.offers.get(role) ?? [])];
  }

  private choiceOf(role: Role): Choice | undefined {
    this.survey();
    return this.choices[role];
  }

  private survey(): void {
    if (this.surveyed !== this.parts.board.revision) this.findSources();
  }

  private findSources(): void {
    const { board, memory } = this.parts;
    this.surveyed = board.revision;
    this.statusDueAt = -Infinity;
    this.surveyLinks();

    const filled: Choice[] = [];
    this.choices = byName();
    this.fitted = byName();
    for (const [role, { group }] of ROLES) {
      if (role !== group.roles[0]) continue;
      const offers = group.roles.flatMap((member) => this.offers.get(member) ?? []);
      const worked = Object.values(this.worked).flatMap((byRole) =>
        group.roles.flatMap((member) => byRole.get(member) ?? []),
      );
      const candidates = [...worked, ...unitsOf(board, group, offers)];
      if (candidates.length === 0) continue;
      const choice = new Choice(group, memory);
      choice.offer(candidates.map((candidate) => this.inUsersOrder(group.name, candidate)));
      for (const member of group.roles) this.choices[member] = choice;
      filled.push(choice);
    }
    this.filled = filled;
  }

  private surveyLinks(): void {
    const offered = [...this.offers, ...this.behindWorked].flatMap(([role, offers]) =>
      offers.map(({ protocol }) => [ROLES.get(role)?.equipment, protocol] as const),
    );
    const own = this.parts.suppliers.flatMap(({ id, equipment }) =>
      equipment.map((each) => [each, id] as const),
    );
    this.linked.clear();
    for (const [equipment, protocol] of [...own, ...offered]) {
      const known = (equipment && this.linked.get(equipment)) ?? [];
      if (equipment && !known.includes(protocol) && this.hasLink(protocol))
        this.linked.set(equipment, [...known, protocol]);
    }
  }

  private inUsersOrder(group: string, candidate: Candidate): Candidate {
    const order = this.parts.config.order.find(({ role }) => role === group)?.sources ?? [];
    const place = order.findIndex((name) => candidate.source.names.includes(name));
    return place < 0 ? candidate : { ...candidate, priority: place - order.length };
  }

  private isHeard(signal: string): boolean {
    return this.parts.board.everySender(signal).some(({ blank }) => !blank);
  }

  private hasLink(id: string): boolean {
    const hosts = this.parts.suppliers.find((supplier) => supplier.id === id)?.hosts ?? [];
    return Object.values(this.parts.board.links).some(
      ({ protocol }) => protocol === id || hosts.includes(protocol),
    );
  }
}

function statusOf(choice: Choice): SourceStatus[] {
  const current = choice.current()?.source;
  return choice.sources.map((source) => {
    const isOwn = (name: string): boolean =>
      choice.sources.every((other) => other === source || !other.names.includes(name));
    const { id, title, link, names } = source;
    const live = choice.isLive(source);
    return { name: names.find(isOwn) ?? id, title, link, live, inUse: live && source === current };
  });
}
