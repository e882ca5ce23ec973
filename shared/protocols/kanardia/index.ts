import type { CanProtocol } from '../protocol';
import { decodeKanardia } from './decoder';
import { SIGNALS } from './messages';
import { recognisesKanardia } from './recognise';

export * from './encoder';
export { GPS_FIX, type FloatSignal } from './messages';

export const kanardia: CanProtocol = {
  id: 'kanardia',
  title: 'Kanardia KanCan',
  medium: 'can',
  bitrate: 500_000,
  signals: SIGNALS,
  // A bus may carry any mix of units, and a unit leaves out whatever it has no sensor for.
  expected: [],
  createDecoder: () => decodeKanardia,
  recognises: recognisesKanardia,
};
