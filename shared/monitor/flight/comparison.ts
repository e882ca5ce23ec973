import { roughDistance } from '../../geo/geodesy';
import { toDegrees, toRadians } from '../../signals/angles';
import type { Role } from '../../signals/roles';
import { STEP_MS, type MonitorContext } from '../monitor';

type Pair = readonly [number, number];

interface Compared {
  readonly name: string;
  readonly roles: readonly [Role, Role];
  /** The most by which a sound source may run behind another, its rate and its link's delay together. */
  readonly lagMs: number;
  readonly apart: (a: Pair, b: Pair) => number;
}

/** The angle between the two ideas of down. Unlike a difference in roll, it holds inverted and at the vertical. */
function tiltBetween([pitchA, rollA]: Pair, [pitchB, rollB]: Pair): number {
  const [a, b] = [toRadians(pitchA), toRadians(pitchB)];
  const cosine = Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(toRadians(rollA - rollB));
  return toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
}

export const ATTITUDE: Compared = {
  name: 'attitude',
  roles: ['pitch', 'roll'],
  lagMs: 1500,
  apart: tiltBetween,
};

export const POSITION: Compared = {
  name: 'position',
  roles: ['latitude', 'longitude'],
  lagMs: 4000,
  apart: ([latA, lonA], [latB, lonB]) => roughDistance({ lat: latA, lon: lonA }, { lat: latB, lon: lonB }),
};

/** Compares sources that run at different rates. Two agree if either says now what the other said a moment ago. */
export class Comparison {
  /** What each live source has said lately, the newest first. */
  private readonly state: { trails: Record<string, Pair[]> };

  constructor(
    private readonly context: MonitorContext,
    private readonly compared: Compared,
  ) {
    this.state = context.state(`flight.${compared.name}Trails`, { trails: {} });
  }

  step(): void {
    const { roles, lagMs } = this.compared;
    const sources = this.context.roles.sources(roles[0]);
    const before = this.state.trails;
    this.state.trails = {};
    if (sources.length < 2) return;
    for (const source of sources) {
      const [first, second] = [source.read(roles[0]).value, source.read(roles[1]).value];
      if (first === null || second === null) continue;
      this.state.trails[source.id] = [
        [first, second],
        ...(before[source.id] ?? []).slice(0, lagMs / STEP_MS),
      ];
    }
  }

  /** The most by which two sources differ, and 0 with fewer than two. */
  spread(): number {
    const trails = Object.values(this.state.trails);
    const fromTrail = ([now]: Pair[], trail: Pair[]): number =>
      now ? Math.min(...trail.map((then) => this.compared.apart(now, then))) : 0;
    const gaps = trails.flatMap((a, index) =>
      trails.slice(index + 1).map((b) => Math.min(fromTrail(a, b), fromTrail(b, a))),
    );
    return Math.max(0, ...gaps);
  }
}
