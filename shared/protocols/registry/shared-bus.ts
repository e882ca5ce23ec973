import { dbc } from '../dbc/index';
import { hasTexts, type DbcOptions } from '../dbc/options';
import {
  openDecoder,
  type Decode,
  type DecoderPlace,
  type DecoderSink,
  type Outcome,
  type Payload,
  type Protocol,
  type Sections,
} from '../protocol';

type Installation = Parameters<typeof openDecoder>[1] & { readonly dbc: DbcOptions };

export function mayShareBus(a: unknown, b: unknown): boolean {
  return a !== b && (a === dbc.id || b === dbc.id);
}

/** True of a `dbc` link on another link's port. It opens nothing, and the other link's frames are read both ways. */
export function isGuest(link: Sections, links: readonly Sections[]): boolean {
  const isHost = ({ protocol, kind, address }: Sections): boolean =>
    mayShareBus(protocol, link.protocol) && kind === link.kind && address === link.address;
  return link.protocol === dbc.id && links.some(isHost);
}

/** Once any link speaks `dbc`, the files apply only on such ports: an identifier may mean something else elsewhere. */
export function carriesDbc(protocol: Protocol, config: Installation, link?: Sections): boolean {
  if (protocol.medium !== 'can' || protocol.id === dbc.id || !hasTexts(config.dbc.texts)) return false;
  const named = config.links.filter((other) => other.protocol === dbc.id);
  return !link || named.length === 0 || named.some(({ address }) => address === link.address);
}

/** A link's decoder: that of its protocol, and that of the DBC files where they share its bus. */
export function openLinkDecoder(
  protocol: Protocol,
  config: Installation,
  { dbcMemory, ...place }: DecoderPlace & { readonly dbcMemory?: DecoderPlace['memory'] } = {},
): Decode<Payload> {
  const own = openDecoder(protocol, config, place);
  if (!carriesDbc(protocol, config, place.link)) return own;
  const described = openDecoder(dbc, config, { memory: dbcMemory });

  let outer: DecoderSink;
  let outcome: Outcome;
  const merging: DecoderSink = {
    reading: (signal, reading, origin) => outer.reading(signal, reading, origin),
    confirm: (signal) => outer.confirm(signal),
    row: (table, key, row) => outer.row(table, key, row),
    endFrame: (ended) => {
      if (ended !== 'ignored') outcome = ended;
    },
  };
  return (payload, sink, t) => {
    outer = sink;
    outcome = 'ignored';
    own(payload, merging, t);
    described(payload, merging, t);
    sink.endFrame(outcome);
  };
}
