import { dbc } from '../dbc/index';
import { empirbus } from '../empirbus/index';
import { gdl90 } from '../gdl90/index';
import { jetcat } from '../jetcat/index';
import { kanardia } from '../kanardia/index';
import { lines } from '../lines/index';
import { mavlink } from '../mavlink/index';
import { nmea } from '../nmea/index';
import { pdu } from '../pdu/index';
import type { Protocol } from '../protocol';
import { rotax } from '../rotax/index';

const REGISTERED = [rotax, kanardia, jetcat, pdu, empirbus, mavlink, gdl90, nmea, lines, dbc] as const;

/** Each protocol with its own type, from which the configuration's type takes its options. */
export type RegisteredProtocol = (typeof REGISTERED)[number];

export const PROTOCOLS: readonly Protocol[] = REGISTERED;

export function findProtocol(id: string): Protocol | undefined {
  return PROTOCOLS.find((protocol) => protocol.id === id);
}
