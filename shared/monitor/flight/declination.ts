import { declinationAt } from '../../geo/declination';
import { UNIX_EPOCH_JULIAN_DAY } from '../../signals/gps';
import { derive, hasValue, type Reading } from '../../signals/reading';
import type { Roles } from '../roles';

/** A device's own word, or else the model's for where we are, which is worked out again every tenth of a degree. */
export function declinationFrom(roles: Roles): () => Reading {
  let last = { place: '', degrees: 0 };
  return () => {
    const sent = roles.get('declination');
    if (hasValue(sent)) return sent;
    return derive([roles.get('latitude'), roles.get('longitude')], (latitude, longitude) => {
      const [lat, lon] = [Math.round(latitude * 10) / 10, Math.round(longitude * 10) / 10];
      const day = roles.get('date').value;
      const year = day === null ? undefined : 1970 + (day - UNIX_EPOCH_JULIAN_DAY) / 365.2425;
      const place = [lat, lon, year].join();
      if (place !== last.place) last = { place, degrees: declinationAt({ lat, lon }, year) };
      return last.degrees;
    });
  };
}
