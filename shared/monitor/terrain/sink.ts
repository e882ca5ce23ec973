import { FOOT } from '../../signals/units';

const FEET_A_MINUTE = FOOT / 60;
const HEIGHTS = { least: 30 * FOOT, most: 2500 * FOOT };

/** The fastest descent that is allowed at the ground, and how much more with each foot of height. */
const ENVELOPES = {
  caution: { atGround: 1200, perFoot: 1.55 },
  warning: { atGround: 1700, perFoot: 2.2 },
};

export function sinksTooFast(level: keyof typeof ENVELOPES, height: number, climb: number): boolean {
  const { atGround, perFoot } = ENVELOPES[level];
  const allowed = (atGround + (perFoot * height) / FOOT) * FEET_A_MINUTE;
  return height >= HEIGHTS.least && height <= HEIGHTS.most && -climb > allowed;
}
