import { DAY_MS, GPS_FIX, UNIX_EPOCH_JULIAN_DAY } from '#shared/protocols/kanardia/messages';
import type { ServiceContext } from '../core/service';

/** The time comes about once a second, so a smaller difference is only its age. */
const TOLERANCE_MS = 3000;

/** Date and time come in separate messages, and disagree for a while around midnight. */
const MIDNIGHT_MARGIN_MS = 120_000;

/** Logs how GPS time relates to the run's clock: when it is first known, and again if it shifts. */
export function logGpsTime(context: ServiceContext): void {
  let offsetMs = -Infinity;
  context.onUpdate(({ readings }, t) => {
    const seconds = readings['kanardia.utcTime']?.value ?? null;
    if (seconds === null) return;
    const day = context.reading('kanardia.date').value;
    const sinceMidnight = seconds * 1000;
    if (day === null || context.reading('kanardia.gpsFix').value === GPS_FIX.none) return;
    if (Math.min(sinceMidnight, DAY_MS - sinceMidnight) < MIDNIGHT_MARGIN_MS) return;

    const epochMs = Math.round((day - UNIX_EPOCH_JULIAN_DAY) * DAY_MS + sinceMidnight);
    if (Math.abs(epochMs - t - offsetMs) < TOLERANCE_MS) return;
    offsetMs = epochMs - t;
    context.log({ kind: 'gpsTime', text: new Date(epochMs).toISOString(), data: { epochMs } });
  });
}
