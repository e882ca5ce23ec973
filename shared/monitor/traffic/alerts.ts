import { wrap180, wrap360 } from '../../signals/angles';
import { RECEIVERS } from '../../signals/traffic';
import { FOOT, formatNumber, NAUTICAL_MILE, shownUnit, toUnit, type UnitChoices } from '../../signals/units';
import type { AlertRule } from '../alert';
import { airborne, BUS_LOST } from '../flight/alerts';
import type { MonitorContext } from '../monitor';
import { threatTopic, TRAFFIC, type Target, type Threat } from './messages';
import type { TrafficSections } from './options';
import { NAMELESS } from './targets';

/** A threat that lapses for less than this is the same encounter, and is not called out again. */
const HOLD_MS = 6000;
/** The time that one call gets before another aircraft is called, unless that one is graver. */
const CALL_MS = 4000;
/** A target that has been called stays the same encounter while it is this near, as a wingman does. */
const STILL_NEAR = { range: 0.6 * NAUTICAL_MILE, height: 1000 * FOOT };
const SAME_SKY_DEGREES = 60;
/** Within this, another aircraft is at our level. */
const LEVEL_WITHIN = 200 * FOOT;

export interface Encounters {
  /** When each target that has been called out was last a threat. */
  called: Record<string, number>;
  /** The target that the alert is about. */
  current: { key: string; kind: Threat['kind']; since: number } | null;
}

export const noEncounters = (): Encounters => ({ called: {}, current: null });

const kindOf = ({ category }: Target): Threat['kind'] => (category === 'obstacle' ? 'obstacle' : 'traffic');

const isStillNear = ({ range, relativeHeight, onGround }: Target): boolean =>
  !onGround && (range ?? Infinity) < STILL_NEAR.range && Math.abs(relativeHeight ?? 0) < STILL_NEAR.height;

/** An alarm with no address may be the aircraft that has just been called, unless it is in another part of the sky. */
function mayBeSame(keys: readonly string[], a: Target | undefined, b: Target): boolean {
  const apart = Math.abs(wrap180((a?.fromTrack ?? NaN) - (b.fromTrack ?? NaN)));
  return keys.some((key) => key.startsWith(NAMELESS)) && !(apart > SAME_SKY_DEGREES);
}

function describe(target: Target, drift: number): Threat {
  const { fromTrack, range, relativeHeight } = target;
  const above = relativeHeight ?? 0;
  const height = Math.abs(above) <= LEVEL_WITHIN ? 'level' : above > 0 ? 'high' : 'low';
  return {
    kind: kindOf(target),
    // The pilot looks from the nose, which in a crosswind is not along the track.
    clock: fromTrack === null ? null : Math.round(wrap360(fromTrack + drift) / 30) % 12 || 12,
    height: relativeHeight === null ? null : height,
    range,
    relativeHeight,
  };
}

function inWords({ clock, height, range, relativeHeight }: Threat, units: UnitChoices): string {
  const [up, away] = [shownUnit('altitude', units), shownUnit('distance', units)];
  const offset = `${formatNumber(toUnit(Math.abs(relativeHeight ?? 0), up), up.symbol === 'm' ? 10 : 100)} ${up.symbol}`;
  return [
    clock === null ? [] : `${clock} O'CLOCK`,
    height ?? [],
    height === 'high' || height === 'low' ? offset : [],
    range === null ? [] : `${formatNumber(toUnit(range, away), 0.1)} ${away.symbol}`,
  ]
    .flat()
    .join(' ')
    .toUpperCase();
}

/** One alert for the gravest threat, and those for a lost receiver. Gives the step that keeps them up to date. */
export function trafficAlerts(
  context: MonitorContext<TrafficSections>,
  state: Encounters,
  hasLostReceiver: () => boolean,
): () => void {
  const { board, roles, tables, config } = context;
  let threat: Threat | null = null;

  /** Ground speed alone takes a glider in a headwind for landed, so with no pitot a FLARM's word counts too. */
  const mayBeFlying = (): boolean =>
    (board.get('flight.mayBeAirborne').value ?? Number(board.get('flight.groundSpeed').value === null)) ===
      1 ||
    (!roles.isFitted('airspeed') && tables.rows(RECEIVERS).some(({ row }) => row.airborne));

  const called = (id: string, kind: Threat['kind']): AlertRule => ({
    id,
    text: kind.toUpperCase(),
    detail: () => (threat ? inWords(threat, config.units) : ''),
    level: 'caution',
    when: () => threat?.kind === kind,
  });
  const lost = { text: 'TRAFFIC RECEIVER LOST', delayMs: 1000, clearMs: 2000 };
  context.addAlerts([
    called('traffic.threat', 'traffic'),
    called('traffic.obstacle', 'obstacle'),
    {
      ...lost,
      id: 'traffic.lost',
      level: 'caution',
      when: () => hasLostReceiver() || board.get('traffic.count').status === 'fault',
      during: airborne,
      suppressedBy: [BUS_LOST],
    },
    // A FLARM that is still waiting for its fix is normal here.
    {
      ...lost,
      id: 'traffic.lostOnGround',
      level: 'advisory',
      when: () => board.get('traffic.count').status === 'stale',
      during: (seen) => airborne(seen, false) !== true,
    },
  ]);

  /** There is no threat for one step before a newcomer, so that the alert is raised afresh. */
  function choose(): Threat | null {
    if (!mayBeFlying()) {
      Object.assign(state, noEncounters());
      return null;
    }
    const [targets, { now }] = [tables.rows(TRAFFIC), board];
    if (targets.length === 0 && !state.current && Object.keys(state.called).length === 0) return null;
    state.called = Object.fromEntries(Object.entries(state.called).filter(([, at]) => now - at < HOLD_MS));
    for (const { key, row } of targets)
      if (key in state.called && (row.alarm > 0 || isStillNear(row))) state.called[key] = now;

    const current = state.current && state.current.key in state.called ? state.current : null;
    const held = targets.find(({ key }) => key === current?.key);
    let chosen = targets.find(({ row }) => row.alarm > 0) ?? held;
    if (
      current &&
      chosen &&
      !(chosen.key in state.called) &&
      !mayBeSame([current.key, chosen.key], held?.row, chosen.row)
    ) {
      if (!held || chosen.row.alarm > held.row.alarm || now - current.since >= CALL_MS)
        return (state.current = null);
      chosen = held;
    }
    if (!chosen) {
      state.current = current;
      return current && { kind: current.kind, clock: null, height: null, range: null, relativeHeight: null };
    }
    state.called[chosen.key] ??= now;
    state.current = { key: chosen.key, kind: kindOf(chosen.row), since: current?.since ?? now };
    return describe(chosen.row, board.get('flight.drift').value ?? 0);
  }

  return () => {
    threat = choose();
    context.publish(threatTopic, threat);
  };
}
