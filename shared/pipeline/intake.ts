import { linkId } from '../config/links';
import type { Config } from '../config/schema';
import type { SignalBoard } from '../monitor/board';
import type { TableBoard } from '../monitor/tables';
import type { DecoderSink, OutcomeCounts } from '../protocols/protocol';
import { findDecoded } from '../protocols/registry/decoded';
import { openLinkDecoder } from '../protocols/registry/shared-bus';
import type { Traffic } from './input';
import { recall, type Memory } from './memory';

/** Runs each link's traffic through that link's own decoder, onto the board. */
export class Intake {
  readonly counts: Record<string, OutcomeCounts>;
  private readonly receivers = new Map<string, (traffic: Traffic) => void>();

  constructor(
    private readonly config: Config,
    private readonly board: Pick<SignalBoard, 'links' | 'hear' | 'confirm'>,
    private readonly memory: Memory,
    private readonly tables?: TableBoard,
  ) {
    this.counts = recall(memory.state, 'frameCounts', {});
  }

  receive(traffic: Traffic): void {
    const presence = this.board.links[traffic.link];
    if (!presence) return;
    if (traffic.direction === 'tx') {
      presence.sentAt = traffic.t;
      return;
    }
    presence.heardAt = traffic.t;
    (this.receivers.get(traffic.link) ?? this.open(traffic.link, presence.protocol))?.(traffic);
  }

  lose(link: string): void {
    this.losses[link] = (this.losses[link] ?? 0) + 1;
  }

  private get losses(): Record<string, number> {
    return recall(this.memory.state, 'linkLosses', {});
  }

  private claim(link: string, device: string): number {
    const links = (recall<Record<string, string[]>>(this.memory.state, 'claims', {})[device] ??= []);
    if (!links.includes(link)) {
      const vacated = links.findIndex((other) => !this.board.links[other]);
      links[vacated >= 0 ? vacated : links.length] = link;
    }
    return links.indexOf(link);
  }

  private open(link: string, protocolId: string): ((traffic: Traffic) => void) | undefined {
    const protocol = findDecoded(protocolId);
    if (!protocol) return undefined;
    const decode = openLinkDecoder(protocol, this.config, {
      link: this.config.links.find((entry) => linkId(entry) === link),
      memory: (initial) => recall(this.memory.state, `decoder:${link}`, initial),
      losses: () => this.losses[link] ?? 0,
      dbcMemory: (initial) => recall(this.memory.state, `dbc:${link}`, initial),
      claim: (address) => this.claim(link, `${protocolId}${address}`),
    });
    const counts = (this.counts[link] ??= { decoded: 0, ignored: 0, damaged: 0 });
    const sink: DecoderSink = {
      reading: (signal, reading, origin) => this.board.hear(signal, reading, link, origin),
      confirm: (signal) => this.board.confirm(signal),
      row: (table, key, row) => this.tables?.hear(table, key, row),
      endFrame: (outcome) => {
        counts[outcome]++;
      },
    };
    const receiver = ({ payload, t }: Traffic): void => decode(payload, sink, t);
    this.receivers.set(link, receiver);
    return receiver;
  }
}
