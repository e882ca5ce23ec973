import { empirbus } from './empirbus/index';
import { jetcat } from './jetcat/index';
import { kanardia } from './kanardia/index';
import { pdu } from './pdu/index';
import type { Protocol } from './protocol';
import { rotax } from './rotax/index';

export const PROTOCOLS: readonly Protocol[] = [rotax, kanardia, jetcat, pdu, empirbus];

export function findProtocol(id: string): Protocol | undefined {
  return PROTOCOLS.find((protocol) => protocol.id === id);
}
