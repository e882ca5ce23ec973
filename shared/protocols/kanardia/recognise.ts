import type { Reading } from '../../signals/reading';
import type { CanFrame, Outcome } from '../protocol';
import { decodeKanardia } from './decoder';
import { messageIdOf, senderOf, TEST_SENDER } from './identifier';

const ENOUGH_FRAMES = 4;
const CONVINCING_SHARE = 0.8;

/**
 * From NMEA 2000 address 0, PGNs 126208 and 126720 to a high address look exactly like these two messages from a
 * Kanardia unit. Its other PGNs put a low number where KanCan has the sender.
 */
const NMEA_2000_LOOKALIKES = new Set([1517, 1519]);

/** Arbitrary bytes read as a float are nearly always huge or tiny. The largest real value is a Julian day. */
function isPlausible({ value }: Reading): boolean {
  return !value || (Math.abs(value) > 1e-9 && Math.abs(value) < 1e7);
}

/** A frame that the decoder would ignore says nothing either way. */
function evidenceIn(frame: CanFrame): 'for' | 'against' | 'none' {
  const readings: Reading[] = [];
  const outcomes: Outcome[] = [];
  decodeKanardia(frame, {
    reading: (_signal, reading) => readings.push(reading),
    confirm: () => undefined,
    row: () => undefined,
    endFrame: (outcome) => outcomes.push(outcome),
  });
  if (outcomes.includes('ignored') || NMEA_2000_LOOKALIKES.has(messageIdOf(frame.id))) return 'none';
  const sound = outcomes.includes('decoded') && readings.every(isPlausible);
  return sound && senderOf(frame.id) >= TEST_SENDER ? 'for' : 'against';
}

export function recognisesKanardia(sample: readonly CanFrame[]): boolean {
  const evidence = sample.map(evidenceIn).filter((verdict) => verdict !== 'none');
  const convincing = evidence.filter((verdict) => verdict === 'for').length;
  const needed = Math.max(1, Math.min(ENOUGH_FRAMES, sample.length), evidence.length * CONVINCING_SHARE);
  return convincing >= needed;
}
