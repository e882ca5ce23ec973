import type { CanProtocol } from '../protocol';
import { LONGEST_GAP_MS } from './cadence';
import { createPduDecoder, recognisesPdu } from './decoder';
import { PDU_SIGNALS } from './messages';
import { RAIL_NAMES } from './packets';

export * from './commands';
export { addressOfUnit, linkOrdinalOfUnit } from './decoder';
export * from './encoder';
export * from './packets';
export * from './settings';

export const pdu: CanProtocol = {
  id: 'pdu',
  title: '900 W PDU',
  medium: 'can',
  bitrate: 1_000_000,
  signals: PDU_SIGNALS,
  expected: RAIL_NAMES.flatMap((rail) => [`pdu#.${rail}.voltage`, `pdu#.${rail}.current`]),
  slowestPeriodMs: LONGEST_GAP_MS,
  equipment: ['power'],
  createDecoder: createPduDecoder,
  recognises: recognisesPdu,
};
