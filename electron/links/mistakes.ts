import { bitrateText } from '#shared/links/port';
import type { Finding, Protocol } from '#shared/protocols/protocol';

/** What to tell the user about each symptom that any link may show. */
export interface UsualMistakes {
  readonly silence: Finding;
  readonly onlyErrors: Finding;
  readonly noise: Finding;
  /** How to bring the link and its device to the same rate. */
  readonly rateRemedy: string;
}

const CAN_WIRING =
  'Check that CAN H and CAN L are not swapped, and that they measure 60 Ω apart with the power off.';
const SHIELDING = 'Keep the cable short, grounded and away from the ignition.';

/** The mistakes of any cable, from which a kind's own begin. */
export function cableMistakes(
  medium: Protocol['medium'],
  bitrate: number,
  rateRemedy = `If the device does not run at ${bitrateText(bitrate)}, change the link's bit rate.`,
): UsualMistakes {
  const wiring = medium === 'can' ? `${CAN_WIRING} ${rateRemedy}` : 'Check the cable.';
  return {
    silence: { problem: 'The port is open, but nothing arrives', remedy: `Switch the device on. ${wiring}` },
    onlyErrors: {
      problem: 'Only error frames arrive: the bit rate is wrong, or the wiring is',
      remedy: wiring,
    },
    noise: {
      problem: 'Many frames arrive damaged',
      remedy: medium === 'can' ? `${SHIELDING} ${CAN_WIRING}` : SHIELDING,
    },
    rateRemedy,
  };
}
