import { isDeepStrictEqual } from 'node:util';
import { linkId, type LinkConfig } from '#shared/config/links';
import type { Input } from '#shared/pipeline/input';
import type { Payload, Protocol } from '#shared/protocols/protocol';
import { findProtocol } from '#shared/protocols/registry/index';
import { isGuest } from '#shared/protocols/registry/shared-bus';
import { LIFETIME } from '#shared/signals/signal';
import type { Link, LinkEvents, LinkState } from '../links/link';
import { openLink } from '../links/registry/index';
import type { RunClock } from './run-clock';
import type { Links, RunLink } from './service';

const SILENT_AFTER_MS = 3000;

const OPENING: LinkState = { up: false, reason: 'opening' };

/** How long a link may stay quiet after a packet that ended a gap of `gapMs`. A slow stream may lose one packet. */
function patienceOf({ sendsOnChange, slowestPeriodMs = 0 }: Partial<Protocol>, gapMs: number): number {
  if (sendsOnChange) return LIFETIME.onceAMinute;
  return Math.max(SILENT_AFTER_MS, gapMs <= slowestPeriodMs ? 2.5 * gapMs : 0);
}

interface Entry {
  readonly id: string;
  readonly protocol: string;
  readonly config?: LinkConfig;
  link?: Link;
  state: LinkState;
  connections: number;
  /** When it will count as silent, if nothing more arrives. */
  silentAt: number;
}

/** Holds a run's links. Everything that they receive or send passes here, and becomes an input. */
export class LinkHub implements Links {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly clock: RunClock,
    private readonly controlAllowed: () => boolean,
    private readonly emit: (input: Input) => void,
  ) {}

  list(protocol?: string): readonly RunLink[] {
    return [...this.entries.values()]
      .filter((entry) => protocol === undefined || entry.protocol === protocol)
      .map((entry) => this.statusOf(entry));
  }

  send(link: string, payload: Payload): boolean {
    const entry = this.entries.get(link);
    if (!this.controlAllowed() || !entry?.state.up || !entry.link?.send(payload)) return false;
    this.emit({ kind: 'traffic', t: this.clock.stamp(), link, direction: 'tx', payload });
    return true;
  }

  async setBitrate(link: string, bitrate: number): Promise<void> {
    await this.entries.get(link)?.link?.setBitrate?.(bitrate);
  }

  /** Opens and closes real links to match. One whose settings are the same is left alone. */
  async configure(wanted: readonly LinkConfig[]): Promise<void> {
    const unwanted = [...this.entries.values()].filter(
      ({ config }) =>
        config && (isGuest(config, wanted) || !wanted.some((link) => isDeepStrictEqual(link, config))),
    );
    await Promise.all(unwanted.map((entry) => this.remove(entry)));
    for (const config of wanted.filter((link) => !isGuest(link, wanted))) {
      const id = linkId(config);
      if (!this.entries.has(id)) this.add(id, config.protocol, (events) => openLink(config, events), config);
    }
  }

  add(id: string, protocol: string, open: (events: LinkEvents) => Link, config?: LinkConfig): void {
    const entry: Entry = {
      id,
      protocol,
      config,
      state: OPENING,
      connections: 0,
      silentAt: this.clock.now() + SILENT_AFTER_MS,
    };
    this.entries.set(id, entry);
    this.announce(entry, 'down');
    const habits = findProtocol(protocol) ?? {};
    let heardAt = this.clock.now();
    entry.link = open({
      receive: (payload) => {
        if (this.entries.get(id) !== entry) return;
        const t = this.clock.stamp();
        entry.silentAt = Math.max(entry.silentAt, t + patienceOf(habits, t - heardAt));
        heardAt = t;
        this.emit({ kind: 'traffic', t, link: id, direction: 'rx', payload });
      },
      state: (state) => {
        const changed = state.up !== entry.state.up;
        entry.state = state;
        if (!changed || this.entries.get(id) !== entry) return;
        if (state.up) entry.connections++;
        entry.silentAt = this.clock.now() + SILENT_AFTER_MS;
        this.announce(entry, state.up ? 'up' : 'down');
      },
    });
  }

  async close(): Promise<void> {
    const entries = [...this.entries.values()];
    this.entries.clear();
    await Promise.all(entries.map(async ({ link }) => link?.close()));
  }

  private async remove(entry: Entry): Promise<void> {
    this.entries.delete(entry.id);
    this.announce(entry, 'removed');
    await entry.link?.close();
  }

  private announce({ id, protocol }: Entry, state: 'up' | 'down' | 'removed'): void {
    this.emit({ kind: 'link', t: this.clock.stamp(), link: id, protocol, state });
  }

  private statusOf({ id, protocol, config, state, connections, silentAt }: Entry): RunLink {
    const common = { id, protocol, config, reconnects: Math.max(0, connections - 1) };
    const opening = state === OPENING && this.clock.now() < silentAt ? true : undefined;
    if (!state.up) return { ...common, state: 'down', opening, reason: state.reason, remedy: state.remedy };
    if (this.clock.now() < silentAt) return { ...common, state: 'up', finding: state.finding };
    return { ...common, state: 'silent', reason: 'The link is open, but nothing is arriving.' };
  }
}
