import { toRadians } from '#shared/signals/angles';
import { PER_DEGREE } from './vision/projection';

export const clamp = (value: number, limit: number): number => Math.min(limit, Math.max(-limit, value));

// Transforms are rounded to what the eye can see, so that a smaller change paints nothing.
export const moved = (x: number, y: number): string => `translate(${x.toFixed(1)} ${y.toFixed(1)})`;
export const turned = (degrees: number): string => `rotate(${degrees.toFixed(2)})`;

/** Places what was drawn level, for an aircraft that has since turned `turn` degrees to the right. */
export const worldTransform = (pitch: number, roll: number, turn: number): string =>
  `${turned(-roll)} ${moved(-turn * PER_DEGREE, pitch * PER_DEGREE)}`;

/** A point at a bearing, clockwise from straight up. */
export function polar(radius: number, bearing: number): string {
  return `${(radius * Math.sin(toRadians(bearing))).toFixed(1)} ${(-radius * Math.cos(toRadians(bearing))).toFixed(1)}`;
}

export const spoke = (bearing: number, from: number, to: number): string =>
  `M${polar(from, bearing)}L${polar(to, bearing)}`;

export function arc(radius: number, from: number, to: number): string {
  return `M${polar(radius, from)}A${radius} ${radius} 0 0 ${to > from ? 1 : 0} ${polar(radius, to)}`;
}

export function series(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step);
}

/** How far from the aircraft symbol the horizon may go, towards each side of the screen. */
export interface HorizonRoom {
  readonly above: number;
  readonly below: number;
  readonly beside: number;
}

/** The world turns against the roll and slides down as the nose rises, but stops while some of each colour still shows. */
export function horizonTransform(pitchOffset: number, roll: number, room: HorizonRoom): string {
  const [sin, cos] = [Math.sin(toRadians(roll)), Math.cos(toRadians(roll))];
  const limit = Math.hypot(sin * room.beside, cos * (pitchOffset * cos > 0 ? room.below : room.above));
  return `${turned(-roll)} ${moved(0, clamp(pitchOffset, limit))}`;
}

/** It comes on past 30° up, 20° down or 65° of bank, and goes off a little inside those. */
export function isUnusual(pitch: number, roll: number, was: boolean): boolean {
  const margin = was ? 3 : 0;
  return pitch > 30 - margin || pitch < margin - 20 || Math.abs(roll) > 65 - margin;
}

export interface DrumFaces {
  /** The nearest number. */
  readonly shown: string;
  /** How many of its last characters are on the move. */
  readonly rolling: number;
  /** How far they have turned towards the next number up, from -0.5 to 0.5. */
  readonly turn: number;
  /** The characters that the next numbers up and down would change. */
  readonly above: string;
  readonly below: string;
}

/** A rolling readout, as on an odometer: a higher digit moves only while the carry passes through it. */
export function drumFaces(value: number, step: number, least = -Infinity): DrumFaces {
  const nearest = Math.round(value / step) * step + 0;
  const turn = (value - nearest) / step;
  const shown = String(nearest);
  const drumDigits = String(step).length;

  const changes = (neighbour: number): { count: number; text: string } => {
    const text = String(neighbour).padStart(drumDigits, '0');
    const length = Math.max(text.length, shown.length);
    const [from, to] = [shown.padStart(length), text.padStart(length)];
    let same = 0;
    while (same < length - drumDigits && from[same] === to[same]) same++;
    return { count: length - same, text: neighbour < least ? '' : to.slice(same).trim() };
  };
  const [up, down] = [changes(nearest + step), changes(nearest - step)];
  return {
    shown,
    rolling: Math.min(shown.length, (turn >= 0 ? up : down).count),
    turn,
    above: up.text,
    below: down.text,
  };
}
