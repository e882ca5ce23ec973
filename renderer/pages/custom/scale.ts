import { useMemo } from 'react';
import type { Tile } from '#shared/config/custom';
import { tripOf } from '#shared/monitor/alerts/limit';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { limitsOn } from '#shared/monitor/registry/limits';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { bandsOf, marksOf, ruledOut } from '../../instruments/limit-bands';
import type { Scale } from '../../instruments/scale';
import { useFromReadings } from '../../store/signals';
import { useConfig, useTopic } from '../../store/topics';

/** The share of the scale that shows beyond a limit. */
const OVERRUN = 0.05;

/** A tile's scale, with bands for the limits in force. It takes in every limit, or a band would hide the one beyond it. */
export function useTileScale(tile: Tile): Scale {
  const config = useConfig();
  const powerplant = useTopic(powerplantTopic);
  const turbines = useTopic(turbinesTopic);
  const limits = useMemo(
    () => limitsOn(tile.signal, { config, powerplant, turbines }),
    [tile.signal, config, powerplant, turbines],
  );
  const inForce = useFromReadings((get) =>
    limits.filter((limit) =>
      (['during', 'only'] as const).every((by) => ruledOut([limit], by, { get }).length === 0),
    ),
  );

  const room = (tile.max - tile.min) * OVERRUN;
  const trips = limits.map(tripOf);
  const min = Math.min(tile.min, ...trips.filter((trip) => trip <= tile.min).map((trip) => trip - room));
  const max = Math.max(tile.max, ...trips.filter((trip) => trip >= tile.max).map((trip) => trip + room));
  // Green says that a value is watched, so a signal with no limit in force has none.
  return { min, max, bands: inForce.length > 0 ? bandsOf(marksOf(inForce), min, max) : [] };
}
