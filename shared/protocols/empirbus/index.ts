import { named, type SignalTable } from '../../signals/signal';
import type { CanProtocol } from '../protocol';
import { createEmpirbusDecoder, UNASKED_LIFETIME_MS } from './decoder';
import { instanceOf } from './frames';
import { describeChannel } from './models';
import { empirbusSchema, type EmpirbusConfig } from './options';

export { ASKED_LIFETIME_MS, SYNC_PERIOD_MS } from './decoder';
export * from './circuits';
export * from './frames';
export * from './models';
export * from './nmea2000';

const signals: SignalTable = {
  'empirbus#.byte#': { label: 'Byte #', quantity: 'number', lifetimeMs: UNASKED_LIFETIME_MS },
  'empirbus#.word#': { label: 'Word #', quantity: 'number', lifetimeMs: UNASKED_LIFETIME_MS },
  'empirbus#.bit#': {
    label: 'Bit #',
    quantity: 'code',
    stateName: named('off', 'on'),
    lifetimeMs: UNASKED_LIFETIME_MS,
  },
  'empirbus#.channel#': {
    label: 'Channel #',
    quantity: 'code',
    stateName: describeChannel,
    lifetimeMs: UNASKED_LIFETIME_MS,
  },
};

export const empirbus = {
  id: 'empirbus',
  title: 'EmpirBus',
  medium: 'can',
  bitrate: 250_000,
  options: empirbusSchema,
  signals,
  expected: [],
  sendsOnChange: true,
  equipment: ['power'],
  createDecoder: createEmpirbusDecoder,
  // The PGN, the maker's signature, the length and the instance's range leave no doubt, even in one frame.
  recognises: (sample) => sample.some((frame) => typeof instanceOf(frame) === 'number'),
} as const satisfies CanProtocol<EmpirbusConfig>;
