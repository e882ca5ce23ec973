import { LIFETIME, type SignalDefinition } from '../../signals/signal';
import type { CanProtocol } from '../protocol';
import { createDecoder, recognises } from './decoder';
import { LANE_LETTER, LANES } from './lanes';
import { MESSAGES } from './messages';
import { explainRotax } from './mistakes';
import { VERSION_LABELS } from './services';

export { senderOf } from './decoder';
export { encodeMessage, type EncodeOptions } from './encoder';
export * from './faults';
export * from './lanes';
export * from './messages';
export * from './services';
export * from './status';

const LIFETIMES = {
  fast: LIFETIME.tenHertz,
  temperature: LIFETIME.oneHertz,
  slow: LIFETIME.oneHertz,
  minute: LIFETIME.onceAMinute,
};

const LANE_SIGNALS: readonly (readonly [string, SignalDefinition])[] = [
  ...Object.entries(MESSAGES).map(
    ([name, { label, quantity, rate }]) => [name, { label, quantity, lifetimeMs: LIFETIMES[rate] }] as const,
  ),
  ...Object.entries({ identification: 'Identification', ...VERSION_LABELS }).map(
    ([name, label]) => [name, { label, quantity: 'code', lifetimeMs: LIFETIME.forever }] as const,
  ),
];

export const rotax: CanProtocol = {
  id: 'rotax',
  title: 'Rotax i-Series',
  medium: 'can',
  bitrate: 125_000,
  signals: Object.fromEntries(
    LANES.flatMap((lane) =>
      LANE_SIGNALS.map(([name, definition]) => [
        `rotax#.${lane}.${name}`,
        { ...definition, label: `${definition.label} (from Lane ${LANE_LETTER[lane]})` },
      ]),
    ),
  ),
  expected: LANES.flatMap((lane) =>
    Object.entries(MESSAGES).flatMap(([name, { turbo }]) => (turbo ? [] : `rotax#.${lane}.${name}`)),
  ),
  equipment: ['lanes'],
  createDecoder,
  recognises,
  explain: explainRotax,
};
