import { z } from 'zod';
import { LIFETIME } from '../../signals/signal';
import { countDecoded, offersOf, signalsOf } from '../fields';
import type { Finding, SerialProtocol, Symptoms } from '../protocol';
import { createDecoder } from './decoder';
import { FIELDS } from './fields';
import { tlog } from './tlog';

export { encodePacket } from './framing';
export { ID } from './messages';

const options = z
  .strictObject({
    system: z
      .int()
      .min(1)
      .max(255)
      .optional()
      .describe("The aircraft's system id. The first autopilot heard by default."),
  })
  .prefault({});

function explain({ silent, decoded, signals }: Symptoms): Finding[] {
  if (silent || decoded === 0 || signals.has('mavlink.roll')) return [];
  return [
    {
      problem: 'The autopilot is heard, but streams no attitude',
      remedy:
        "Crosscheck only listens. In ArduPilot, set this port's SRn_EXTRA1 to 10, and its SRn_EXTRA2, EXTRA3, POSITION, EXT_STAT and RAW_SENS to 2 or more. In PX4, set its MAV_n_MODE to Normal.",
    },
  ];
}

export const mavlink = {
  id: 'mavlink',
  title: 'MAVLink autopilot',
  medium: 'serial',
  bitrate: 57_600,
  options,
  signals: signalsOf('mavlink', FIELDS, LIFETIME.oneHertz),
  expected: ['mavlink.roll', 'mavlink.airspeed', 'mavlink.staticPressure', 'mavlink.fix'],
  slowestPeriodMs: 1000,
  captures: { stamped: tlog },
  roles: () => offersOf('mavlink', FIELDS, 'MAVLink'),
  createDecoder: (context) => createDecoder(context, context.options.system),
  recognises: (sample) =>
    countDecoded(createDecoder, sample) > 0 || sample.some((head) => tlog.recognises(head)),
  explain,
} as const satisfies SerialProtocol<z.output<typeof options>>;
