import { FOOT } from '../../signals/units';
import { countDecoded, offersOf, putValues, scaled, signalsOf } from '../fields';
import type { Decode, DecoderContext, DecoderSink, Finding, SerialProtocol, Symptoms } from '../protocol';
import { FIELDS, type NmeaValues } from './fields';
import { readStatus, readTarget } from './flarm';
import { readGps, type GpsState } from './gps';
import { numberOf, readSentences, type PartialSentence } from './sentences';

export { encodeSentence } from './sentences';

/** A busy FLARM in flight leaves out two seconds in a row. */
const LIFETIME_MS = 3500;

function createDecoder(
  context: Pick<DecoderContext, 'memory'> & Partial<Pick<DecoderContext, 'claim'>>,
): Decode<Uint8Array> {
  const state = context.memory<PartialSentence & GpsState & { isGarmin: boolean }>({
    text: null,
    dimensions: null,
    differential: false,
    fixed: false,
    leader: null,
    isGarmin: false,
  });

  function read(fields: string[], sink: DecoderSink): NmeaValues | null | undefined {
    const [tag = ''] = fields;
    if (tag === 'PFLAA') return readTarget(fields, sink) ? {} : null;
    if (tag === 'PFLAU') return readStatus(fields, sink, `nmea${context.claim?.(0) ?? 0}`);
    // A Garmin GPS, which alone sends PGRME, puts its GPS height in PGRMZ.
    state.isGarmin ||= tag === 'PGRME';
    if (tag === 'PGRMZ' && !state.isGarmin)
      return /^f$/i.test(fields[2] ?? '') ? { pressureAltitude: scaled(numberOf(fields[1]), FOOT) } : null;
    return tag.startsWith('P') ? undefined : readGps(tag.slice(2), fields, state, sink);
  }

  return (chunk, sink) =>
    readSentences(state, chunk, (fields) => {
      const values = fields && read(fields, sink);
      if (values) putValues(sink, 'nmea', values);
      sink.endFrame(values ? 'decoded' : values === null ? 'damaged' : 'ignored');
    });
}

function explain({ silent, sample, decoded }: Symptoms): Finding[] {
  if (silent || decoded > 0 || sample.length === 0) return [];
  return [
    {
      problem: 'Bytes arrive, but no GPS or FLARM sentences',
      remedy:
        'Set the device to send NMEA, and check the baud rate: a GPS is usually at 4800 or 9600, and a FLARM at 19200.',
    },
  ];
}

export const nmea: SerialProtocol = {
  id: 'nmea',
  title: 'NMEA GPS or FLARM',
  medium: 'serial',
  bitrate: 9600,
  signals: signalsOf('nmea', FIELDS, LIFETIME_MS),
  expected: [],
  slowestPeriodMs: 2000,
  captures: {},
  roles: () => offersOf('nmea', FIELDS, 'NMEA'),
  createDecoder,
  recognises: (sample) => countDecoded(createDecoder, sample) > 0,
  explain,
};
