import type { Config } from '../config/schema';
import { openDecoder, type DecoderSink, type OutcomeCounts } from '../protocols/protocol';
import { findProtocol } from '../protocols/registry';
import type { SignalBoard } from './board';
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
  ) {
    this.counts = recall(memory.state, 'frameCounts', {});
  }

  receive(traffic: Traffic): void {
    const presence = this.board.links[traffic.link];
    if (!presence || traffic.direction === 'tx') return;
    presence.heardAt = traffic.t;
    (this.receivers.get(traffic.link) ?? this.open(traffic.link, presence.protocol))?.(traffic);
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
    const protocol = findProtocol(protocolId);
    if (!protocol) return undefined;
    const decode = openDecoder(
      protocol,
      this.config,
      (initial) => recall(this.memory.state, `decoder:${link}`, initial),
      (address) => this.claim(link, `${protocolId}${address}`),
    );
    const counts = (this.counts[link] ??= { decoded: 0, ignored: 0, damaged: 0 });
    const sink: DecoderSink = {
      reading: (signal, reading, origin) => this.board.hear(signal, reading, link, origin),
      confirm: (signal) => this.board.confirm(signal),
      endFrame: (outcome) => {
        counts[outcome]++;
      },
    };
    const receiver = ({ payload, t }: Traffic): void => decode(payload, sink, t);
    this.receivers.set(link, receiver);
    return receiver;
  }
}
