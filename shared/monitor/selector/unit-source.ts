import { byName } from '../../signals/by-name';
import { derive, FAULT, hasValue, STALE, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { Range } from '../../signals/role';
import { plausible, ROLES, type Group, type Role } from '../../signals/roles';
import type { Board, Heard } from '../board';
import type { Source } from '../roles';
import type { Candidate } from './choice';
import type { PlacedOffer } from './offers';

export type HearingBoard = Pick<Board, 'now' | 'links'> & {
  everySender(signal: string): readonly Readonly<Heard>[];
};

interface Feed {
  readonly convert: PlacedOffer['convert'];
  readonly range: Range | undefined;
  /** The board's own list, which it keeps up to date. */
  readonly senders: readonly Readonly<Heard>[];
}

/** One sender on one link, as a source of a group of roles. */
class UnitSource implements Source {
  readonly title: string;
  readonly names: readonly string[];
  private readonly feeds = byName<Feed[]>();

  constructor(
    private readonly board: HearingBoard,
    private readonly gate: Group['gate'],
    readonly id: string,
    { protocol, device, signal }: PlacedOffer,
    readonly link: string,
    readonly sender: number,
  ) {
    this.title = sender === 0 ? device : `${device} unit ${sender}`;
    this.names = [protocol, signal, link, id];
  }

  add(role: Role, feed: Feed): void {
    (this.feeds[role] ??= []).push(feed);
  }

  has(role: Role): boolean {
    return this.feeds[role] !== undefined;
  }

  read(role: Role): Reading {
    const { gate } = this;
    if (!gate || !this.has(role) || !gate.over.includes(role)) return this.sent(role);
    const verdict = this.sent(gate.role);
    if (!hasValue(verdict)) return verdict;
    return gate.passes(verdict.value) ? this.sent(role) : FAULT;
  }

  /** The first of the role's signals that has a number. If none has, the first says why. */
  private sent(role: Role): Reading {
    let first: Reading | undefined;
    for (const feed of this.feeds[role] ?? []) {
      const reading = this.readFeed(feed);
      if (hasValue(reading)) return reading;
      first ??= reading;
    }
    return first ?? UNAVAILABLE;
  }

  private readFeed({ convert, range, senders }: Feed): Reading {
    const heard = senders.find(({ sender, link }) => sender === this.sender && link === this.link);
    if (!heard || this.board.now - heard.at >= heard.lifetimeMs) return STALE;
    const { reading } = heard;
    return plausible(convert && hasValue(reading) ? derive([reading], convert) : reading, range);
  }
}

/** The units that have been heard to send a group's roles. Each signal of a lone role is a source of its own. */
export function unitsOf(board: HearingBoard, group: Group, offers: readonly PlacedOffer[]): Candidate[] {
  const units = new Map<string, Candidate & { source: UnitSource }>();
  for (const offer of offers) {
    const senders = board.everySender(offer.signal);
    // A protocol that has no word on its fix sends only what it believes.
    const isGated = offers.some(
      ({ role, protocol }) => role === group.gate?.role && protocol === offer.protocol,
    );
    for (const { link, sender, blank } of [...senders].sort((a, b) => a.place - b.place)) {
      if (blank) continue;
      const id = [link, sender || [], group.roles.length === 1 ? offer.signal : []].flat().join(' ');
      const unit = units.get(id) ?? {
        source: new UnitSource(board, isGated ? group.gate : undefined, id, offer, link, sender),
        priority: offer.priority,
      };
      unit.source.add(offer.role, { convert: offer.convert, senders, range: ROLES.get(offer.role)?.range });
      units.set(id, unit);
    }
  }
  return [...units.values()];
}
