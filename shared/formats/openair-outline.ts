import { courseBetween, destination } from '../geo/geodesy';
import { isOnEarth, type LatLon, RADIANS_PER_DEGREE } from '../geo/point';
import { arcPoints, circlePoints } from '../map/outline';
import { wrap180, wrap360 } from '../signals/angles';
import { NAUTICAL_MILE } from '../signals/units';
import { BadRecord } from './remarks';
import { decimalOf } from './text';

const LARGEST_RADIUS_NM = 1000;
/** Swiss files give a cable as its two ends. */
const LINE_WIDTH_M = 100;
const MOST_POINTS = 100_000;

/** Degrees, with minutes and seconds or without. The last part may have a fraction. */
function angleOf(text: string): number {
  const parts = text
    .split(/[\s:°º'"′″’”]+/)
    .filter(Boolean)
    .map(decimalOf);
  const [degrees = NaN, minutes = 0, seconds = 0] = parts;
  // Files that were rounded carelessly have 60 seconds.
  const isSound = parts.length <= 3 && minutes <= 60 && seconds <= 60 && parts.every((part) => part >= 0);
  return isSound && parts.slice(0, -1).every(Number.isInteger)
    ? degrees + minutes / 60 + seconds / 3600
    : NaN;
}

function pointsOf(text: string, count: number): LatLon[] {
  const upper = text.toUpperCase();
  const sides: readonly string[] = upper.match(/[NSEW]/g) ?? [];
  // The hemisphere comes after each angle, or in some files before it.
  const angles = upper
    .split(/[NSEW]/)
    .map((part) => part.replace(/^[\s,;]+|[\s,;]+$/g, ''))
    .filter(Boolean)
    .map(angleOf);
  const signed = angles.map((angle, at) => (/[SW]/.test(sides[at] ?? '') ? -angle : angle));
  const points = Array.from({ length: count }, (_, at) => ({
    lat: signed[2 * at] ?? NaN,
    lon: signed[2 * at + 1] ?? NaN,
  }));
  const isPaired = new RegExp(`^([NS][EW]){${count}}$`).test(sides.join('')) && angles.length === 2 * count;
  if (!isPaired || !points.every(isOnEarth))
    throw new BadRecord(`"${text}" is not ${count > 1 ? 'two positions' : 'a position'}`);
  return points;
}

function milesOf(text: string): number {
  const miles = decimalOf(text.replace(/nm$/i, '').trim());
  if (!(miles > 0 && miles <= LARGEST_RADIUS_NM))
    throw new BadRecord(`"${text}" is not a distance in nautical miles`);
  return miles * NAUTICAL_MILE;
}

/** The sides are mitred, so that the outline does not cross itself inside a bend. */
function corridor(axis: readonly LatLon[], width: number): LatLon[] {
  const sideOf = (side: number): LatLon[] =>
    axis.map((point, at) => {
      const [before, after] = [axis[at - 1], axis[at + 1]];
      const arriving = before && courseBetween(before, point).finalBearing;
      const leaving = after ? courseBetween(point, after).bearing : (arriving ?? 0);
      const halfTurn = wrap180(leaving - (arriving ?? leaving)) / 2;
      const reach = width / 2 / Math.max(0.25, Math.cos(halfTurn * RADIANS_PER_DEGREE));
      return destination(point, leaving - halfTurn + 90 * side, reach);
    });
  return [...sideOf(-1), ...sideOf(1).reverse()];
}

/** About 10 cm. */
const rounded = ({ lat, lon }: LatLon): LatLon => ({
  lat: Math.round(lat * 1e6) / 1e6,
  lon: Math.round(lon * 1e6) / 1e6,
});
const isSame = (a: LatLon, b?: LatLon): boolean => a.lat === b?.lat && a.lon === b.lon;

/** Follows one airspace's drawing commands. */
export class Outline {
  private readonly points: LatLon[] = [];
  private readonly axis: LatLon[] = [];
  private readonly circles: LatLon[][] = [];
  private centre: LatLon | undefined;
  private width: number | undefined;
  private direction = 1;

  follow(command: string, value: string): void {
    if (command === 'V') this.set(value);
    else if (command === 'DP') this.points.push(...pointsOf(value, 1));
    else if (command === 'DY') this.axis.push(...pointsOf(value, 1));
    else if (command === 'DC') this.circles.push(circlePoints(this.knownCentre(), milesOf(value)));
    else if (command === 'DA') this.arcByAngles(value);
    else if (command === 'DB') this.arcBetween(value);
    else throw new BadRecord(`${command} is not a way of drawing`);
    if (this.points.length + this.axis.length + 720 * this.circles.length > MOST_POINTS)
      throw new BadRecord('its outline has too many points');
  }

  /** Nearly always one. */
  rings(): LatLon[][] {
    const rings = [...this.circles];
    if (this.axis.length > 0) {
      if (this.width === undefined) throw new BadRecord('its airway has no width (V W=)');
      rings.push(corridor(this.axis, this.width));
    }
    if (this.points.length > 0 || rings.length === 0) rings.push(this.points);
    return rings.map((points) => {
      const ring = points.map(rounded).filter((point, at, all) => !isSame(point, all[at + 1] ?? all[0]));
      if (ring.length === 2) return corridor(ring, LINE_WIDTH_M).map(rounded);
      if (ring.length < 2) throw new BadRecord('it has no outline');
      return ring;
    });
  }

  private set(assignment: string): void {
    const [name, value = ''] = assignment
      .toUpperCase()
      .split('=')
      .map((part) => part.trim());
    if (name === 'X') [this.centre] = pointsOf(value, 1);
    else if (name === 'W') this.width = milesOf(value);
    else if (name === 'D' && /^[-+]$/.test(value)) this.direction = value === '-' ? -1 : 1;
    else if (name !== 'Z') throw new BadRecord(`"V ${assignment}" sets nothing that is known`);
  }

  private knownCentre(): LatLon {
    if (!this.centre) throw new BadRecord('an arc or a circle has no centre (V X=)');
    return this.centre;
  }

  private sweep(from: number, to: number): number {
    return this.direction * (wrap360(this.direction * (to - from)) || 360);
  }

  private arcByAngles(value: string): void {
    const [miles = '', ...angles] = value.split(/[,;\s]+/);
    const [from = NaN, to = NaN] = angles.map(decimalOf);
    if (angles.length !== 2 || !(Math.abs(from) <= 360 && Math.abs(to) <= 360))
      throw new BadRecord(`"${value}" is not a radius and two angles`);
    this.points.push(
      ...arcPoints({ centre: this.knownCentre(), radius: milesOf(miles), from, sweep: this.sweep(from, to) }),
    );
  }

  private arcBetween(value: string): void {
    const centre = this.knownCentre();
    const [start, end] = pointsOf(value, 2).map((point) => courseBetween(centre, point));
    if (!start || !end) return;
    const sweep = this.sweep(start.bearing, end.bearing);
    this.points.push(
      ...arcPoints({ centre, from: start.bearing, sweep, radius: start.distance, endRadius: end.distance }),
    );
  }
}
