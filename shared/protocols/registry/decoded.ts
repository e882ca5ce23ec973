import { flightLog } from '../flightlog/index';
import type { Protocol } from '../protocol';
import { PROTOCOLS } from './index';

/** All that the pipeline decodes: what a link can speak, and what only a file holds. */
export const DECODED: readonly Protocol[] = [...PROTOCOLS, flightLog];

export function findDecoded(id: string): Protocol | undefined {
  return DECODED.find((protocol) => protocol.id === id);
}
