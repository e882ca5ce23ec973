import { UNAVAILABLE, type Reading, type Status } from '../../signals/reading';
import type { Group, Role } from '../../signals/roles';
import type { Source } from '../roles';

const NO_NUMBER = 2;
const WORST = 5;

/** Best first. With no number to be had, the status that says most about why is shown. */
function rankOf(status: Status): number {
  switch (status) {
    case 'ok':
      return 0;
    case 'unavailable':
      return WORST;
    case 'stale':
      return 4;
    case 'fault':
      return 3;
    case 'degraded':
      return 1;
    case 'above-range':
    case 'below-range':
      return NO_NUMBER;
  }
}

/** A source that has lost some of what it gave ranks below a whole one, and above the next status. */
const PARTLY_LOST = 0.5;

/** A preferred source takes a role back only after this long, so that one which comes and goes cannot flicker. */
const RETURN_MS = 3000;

export function best(readings: readonly Reading[]): Reading {
  return readings.reduce((a, b) => (rankOf(b.status) < rankOf(a.status) ? b : a), UNAVAILABLE);
}

export interface Candidate {
  readonly source: Source;
  /** Lower is preferred. Like units have the same, so neither takes a role back from the other. */
  readonly priority: number;
}

export interface Following {
  id: string;
  /** Since when each preferred source has been as good as the one followed. */
  readySince: Record<string, number>;
}

/** Chooses among the sources of one group of roles. */
export class Choice {
  sources: readonly Source[] = [];
  private candidates: readonly Candidate[] = [];
  private followed: Candidate | undefined;
  /** The first choice is followed, and the memory says so. */
  private isSettled = false;

  constructor(
    readonly group: Group,
    private readonly memory: Record<string, Following>,
  ) {}

  offer(candidates: readonly Candidate[]): void {
    this.candidates = [...candidates].sort((a, b) => a.priority - b.priority);
    this.sources = this.candidates.map(({ source }) => source);
    this.followed = candidates.find(({ source }) => source.id === this.memory[this.group.name]?.id);
  }

  read(role: Role): Reading {
    const chosen = this.followed ?? this.candidates[0];
    if (!chosen || this.group.roles.length > 1) return this.sourceOf(role)?.read(role) ?? UNAVAILABLE;
    // A lone role's reading is also its source's rank, so this is `current` with no source read twice.
    let reading = chosen.source.read(role);
    for (const candidate of this.candidates) {
      if (reading.status === 'ok') break;
      const other = candidate === chosen ? reading : candidate.source.read(role);
      if (rankOf(other.status) < rankOf(reading.status)) reading = other;
    }
    return reading;
  }

  /** A role that the source in use has never sent comes from the best of those that have. */
  sourceOf(role: Role): Source | undefined {
    if (this.sources.length === 1) return this.sources[0];
    const source = this.current()?.source;
    if (source?.has(role) || this.group.needs.every((set) => set.includes(role))) return source;
    const lenders = this.sources.filter((other) => other.has(role));
    return lenders.find((other) => other.read(role).value !== null) ?? lenders[0];
  }

  /** It gives way at once to a source that is in better order, and changes nothing. */
  current(): Candidate | undefined {
    let chosen = this.followed ?? this.candidates[0];
    if (!chosen || this.candidates.length === 1) return chosen;
    let rank = this.rankOf(chosen.source);
    for (const candidate of this.candidates) {
      if (rank === 0) break;
      const other = candidate === chosen ? rank : this.rankOf(candidate.source);
      if (other >= rank) continue;
      chosen = candidate;
      rank = other;
    }
    return chosen;
  }

  isLive(source: Source): boolean {
    return this.rankOf(source) < NO_NUMBER;
  }

  step(now: number): void {
    const current = this.current();
    const isFirst = current === this.candidates[0];
    if (!current || (isFirst && this.isSettled)) return;
    this.isSettled = isFirst;
    const following = (this.memory[this.group.name] ??= { id: current.source.id, readySince: {} });
    this.followed = this.returning(current, following, now) ?? current;
    following.id = this.followed.source.id;
  }

  private returning(current: Candidate, following: Following, now: number): Candidate | undefined {
    const before = following.readySince;
    following.readySince = {};
    if (current === this.candidates[0]) return undefined;
    const rank = this.rankOf(current.source);
    const ready = this.candidates.filter(
      ({ source, priority }) => priority < current.priority && this.rankOf(source) <= rank,
    );
    for (const { source } of ready) following.readySince[source.id] = before[source.id] ?? now;
    return ready.find(({ source }) => now - (before[source.id] ?? now) >= RETURN_MS);
  }

  private rankOf(source: Source): number {
    const lone = this.group.roles.length === 1 ? this.group.roles[0] : undefined;
    if (lone) return rankOf(source.read(lone).status);
    let least = WORST;
    let most = 0;
    for (const set of this.group.needs) {
      if (!set.every((role) => source.has(role))) continue;
      let rank = 0;
      for (const role of set) rank = Math.max(rank, rankOf(source.read(role).status));
      least = Math.min(least, rank);
      most = Math.max(most, rank);
    }
    return most > least ? least + PARTLY_LOST : least;
  }
}
