import { LIFETIME } from '../../signals/signal';
import { countDecoded, offersOf, signalsOf } from '../fields';
import type { SerialProtocol } from '../protocol';
import { createDecoder } from './decoder';
import { FIELDS } from './fields';

export { encodeFrame } from './framing';

export const gdl90: SerialProtocol = {
  id: 'gdl90',
  title: 'GDL 90 receiver',
  medium: 'serial',
  bitrate: 38_400,
  signals: signalsOf('gdl90', FIELDS, LIFETIME.oneHertz),
  expected: [],
  slowestPeriodMs: 1000,
  captures: { spread: true },
  roles: () => offersOf('gdl90', FIELDS, 'GDL 90'),
  createDecoder,
  recognises: (sample) => countDecoded(createDecoder, sample) > 0,
};
