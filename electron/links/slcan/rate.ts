import { setTimeout as sleep } from 'node:timers/promises';
import { bitrateText } from '#shared/links/port';
import type { Finding } from '#shared/protocols/protocol';
import { LinkFault } from '../reconnect';
import { SLCAN_BITRATES } from './codec';

/** The one rate command on which adapters disagree. */
export const DISPUTED_CODE = 7;

/** What `S7` means to the firmware that gives each answer to `V`. */
const DIALECTS = [
  { version: /canable|cantact/i, bitrate: 750_000 },
  { version: /V[\dA-F]{4}\r/, bitrate: 800_000 },
];

/** Long enough for an adapter that restarts when its port is opened. */
const ASKINGS = 10;
const ANSWER_WITHIN_MS = 250;

export function rateCodeOf(bitrate: number): number {
  if (DIALECTS.some((dialect) => dialect.bitrate === bitrate)) return DISPUTED_CODE;
  if (SLCAN_BITRATES.includes(bitrate)) return SLCAN_BITRATES.indexOf(bitrate);
  throw new LinkFault(
    `An slcan adapter cannot run at ${bitrate} bit/s`,
    `Set the link's bitrate to one of ${SLCAN_BITRATES.join(', ')}.`,
  );
}

/**
 * A node at the wrong rate destroys the others' frames, so the adapter is asked first. One that does not say is taken
 * to follow Lawicel's manual, and the doubt is returned.
 */
export async function confirmDisputedRate(
  bitrate: number,
  askVersion: () => void,
  answers: () => string,
): Promise<Finding | undefined> {
  const remedy = 'Run the bus at another rate, or use another adapter or SocketCAN.';
  for (let asked = 0; asked < ASKINGS; asked++) {
    askVersion();
    await sleep(ANSWER_WITHIN_MS);
    const dialect = DIALECTS.find(({ version }) => version.test(answers()));
    if (dialect?.bitrate === bitrate) return undefined;
    if (dialect)
      throw new LinkFault(
        `This adapter would run at ${bitrateText(dialect.bitrate)}, not ${bitrateText(bitrate)}`,
        remedy,
      );
  }
  const problem = 'This adapter does not say whether its S7 is 750 or 800 kbit/s';
  if (bitrate !== SLCAN_BITRATES[DISPUTED_CODE]) throw new LinkFault(problem, remedy);
  return { problem, remedy: `If no frame arrives, unplug it, since it may disturb the bus. ${remedy}` };
}
