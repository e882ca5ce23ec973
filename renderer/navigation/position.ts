import type { LatLon } from '#shared/geo/point';
import { positionIn } from '#shared/monitor/survey';
import { useFromReadings } from '../store/signals';

/** The aircraft's position to the nearest `step` degrees, so that it renders only as often as that changes. */
export function usePosition(step: number): LatLon | undefined {
  const rounded = (degrees: number): number => Math.round(degrees / step) * step;
  return useFromReadings((get) => {
    const position = positionIn({ get });
    return position && { lat: rounded(position.lat), lon: rounded(position.lon) };
  });
}
