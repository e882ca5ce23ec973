import type { LatLon } from '#shared/geo/point';
import { TRAFFIC, type Target } from '#shared/monitor/traffic/messages';
import { hasValue, type Reading } from '#shared/signals/reading';
import { FOOT, type UnitChoices } from '#shared/signals/units';
import { readingOf } from '../../store/store';
import { rowsOf } from '../../store/tables';

export const TRAFFIC_COUNT = 'traffic.count';

/** Alarms first, then the nearest. */
export function targetsNow(): Target[] {
  const rows = hasValue(readingOf(TRAFFIC_COUNT)) ? rowsOf(TRAFFIC) : null;
  return [...(rows?.values() ?? [])].sort((a, b) => b.alarm - a.alarm || (a.range ?? 1e9) - (b.range ?? 1e9));
}

export function placeOf({ latitude: lat, longitude: lon }: Target): LatLon | undefined {
  return lat === null || lon === null ? undefined : { lat, lon };
}

/** Hundreds of feet with a sign, as on any traffic display, or whole metres with their unit. */
export function heightTag({ relativeHeight }: Target, { altitude }: UnitChoices): string {
  if (relativeHeight === null) return '';
  const rounded =
    altitude === 'm' ? Math.round(relativeHeight / 10) * 10 : Math.round(relativeHeight / FOOT / 100);
  const sign = rounded > 0 ? '+' : rounded < 0 ? '-' : '';
  return altitude === 'm'
    ? `${sign}${Math.abs(rounded)}m`
    : sign + String(Math.abs(rounded)).padStart(2, '0');
}

/** What the map says of its traffic, so that an empty sky means one only when a receiver is heard. */
export function trafficNote(
  count: Reading,
  hasPosition: boolean,
): { text: string; failed: boolean } | undefined {
  if (count.status === 'unavailable') return undefined;
  if (!hasValue(count)) return { text: 'Traffic lost', failed: true };
  if (!hasPosition) return { text: 'Traffic not shown', failed: true };
  if (count.status === 'degraded') return { text: 'Traffic partial', failed: true };
  return { text: `Traffic ${count.value}`, failed: false };
}
