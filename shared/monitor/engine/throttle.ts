import type { Board } from '../board';

/** The throttle's position in percent, and the manifold pressure in hPa, above which it is so far open. */
const OPENINGS = {
  /** A closed throttle holds the manifold well under this, even at a windmilling speed. */
  open: { percent: 25, manifold: 700 },
  wide: { percent: 60, manifold: 850 },
};

/** Either sensor's word is enough, so that neither can hide a power loss. `undefined` with neither. */
export function throttleOf(
  board: Board,
  prefix: string,
): (opening: keyof typeof OPENINGS) => boolean | undefined {
  const signals = { percent: `${prefix}.throttle`, manifold: `${prefix}.manifoldPressure` };
  return (opening) => {
    const percent = board.get(signals.percent).value;
    const manifold = board.get(signals.manifold).value;
    if (percent === null && manifold === null) return undefined;
    return (percent ?? 0) > OPENINGS[opening].percent || (manifold ?? 0) > OPENINGS[opening].manifold;
  };
}
