import type { Protocol } from './protocol';

export const PROTOCOLS: readonly Protocol[] = [];

export function findProtocol(id: string): Protocol | undefined {
  return PROTOCOLS.find((protocol) => protocol.id === id);
}
