import type { CanProtocol } from '../protocol';
import { SPARE_CHANNELS } from './daqu';
import { decodeKanardia } from './decoder';
import { SIGNALS } from './messages';
import { recognisesKanardia } from './recognise';
import { kanardiaRoles } from './roles';

export * from './encoder';
export { GPS_FIX } from '../../signals/gps';
export type { FloatSignal } from './messages';

export const kanardia: CanProtocol = {
  id: 'kanardia',
  title: 'Kanardia KanCan',
  medium: 'can',
  bitrate: 500_000,
  signals: SIGNALS,
  // A bus may carry any mix of units, and a unit leaves out whatever it has no sensor for.
  expected: [],
  spares: SPARE_CHANNELS.map((channel) => `kanardia.${channel}`),
  roles: (_options, wiring) => kanardiaRoles(wiring),
  createDecoder: () => decodeKanardia,
  recognises: recognisesKanardia,
};
