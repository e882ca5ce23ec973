import { jetcat } from './jetcat/index';
import { kanardia } from './kanardia/index';
import type { Protocol } from './protocol';

export const PROTOCOLS: readonly Protocol[] = [kanardia, jetcat];

export function findProtocol(id: string): Protocol | undefined {
  return PROTOCOLS.find((protocol) => protocol.id === id);
}
