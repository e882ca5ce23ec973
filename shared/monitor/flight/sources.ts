import { hasValue } from '../../signals/reading';
import { FOOT, KNOT, NAUTICAL_MILE } from '../../signals/units';
import type { Condition } from '../alert';
import { anyOf } from '../alerts/conditions';
import type { MonitorContext } from '../monitor';
import type { Roles, Source } from '../roles';
import { pressureAltitudeOf } from './atmosphere';
import { ATTITUDE, Comparison, POSITION } from './comparison';
import { FEEDS, GPS_HEIGHTS } from './instruments';
import type { FlightSections } from './options';
import type { FlightPart } from './part';

const ANNOUNCE_MS = 30_000;
const DISAGREE_MS = 10_000;
const AGREE_AGAIN_SHARE = 0.8;
const ATTITUDE_DISAGREE = { degrees: 8, ms: 3000 };
const POSITION_DISAGREE = { metres: 0.2 * NAUTICAL_MILE, height: 500 * FOOT };

interface Followed extends Pick<Source, 'id' | 'title' | 'link' | 'sender'> {
  changedAt: number | null;
}

/** With fewer than two sources there is no spread, so an alert that is up goes away. */
function exceeds(spread: () => number, limit: number): Condition {
  return (_board, active) => spread() > limit * (active ? AGREE_AGAIN_SHARE : 1);
}

const heightBetween = (a: number, b: number): number => pressureAltitudeOf(a) - pressureAltitudeOf(b);

/** A static pressure is a pressure altitude in another form, so a unit that sends only that can check one. */
function acrossForms(roles: Roles): number {
  const heights = roles.readings('pressureAltitude').flatMap(({ value }) => value ?? []);
  const others = roles
    .sources('staticPressure')
    .flatMap((source) => (source.has('pressureAltitude') ? [] : (source.read('staticPressure').value ?? [])));
  return Math.max(
    0,
    ...others.flatMap((pressure) => heights.map((height) => Math.abs(height - pressureAltitudeOf(pressure)))),
  );
}

function describeChange(before: Followed, after: Source): string {
  if (before.link === after.link && before.sender !== after.sender)
    return `unit ${after.sender ?? 0}, not ${before.sender ?? 0}`;
  return before.title === after.title
    ? `${after.id}, not ${before.id}`
    : `${after.title}, not ${before.title}`;
}

/** Tells the pilot when an instrument has changed its source, and when its sources disagree. */
export function sources(context: MonitorContext<FlightSections>): FlightPart {
  const { board, roles } = context;
  const { airspeedDisagreeKt, altitudeDisagreeFt } = context.config.flight;
  const followed = context.state<Record<string, Followed>>('flight.sources', {});
  const altitudeSpread = (): number =>
    Math.max(
      roles.spread('baroAltitude'),
      roles.spread('pressureAltitude'),
      roles.spread('staticPressure', heightBetween),
      acrossForms(roles),
    );
  const [attitude, position] = [new Comparison(context, ATTITUDE), new Comparison(context, POSITION)];

  context.addAlerts([
    {
      id: 'flight.airspeedDisagree',
      text: 'AIRSPEED DISAGREE',
      level: 'caution',
      when: exceeds(() => roles.spread('airspeed'), airspeedDisagreeKt * KNOT),
      // Parked, each sensor reads its own noise. One that is blocked still differs from one that sees flying speed.
      during: () =>
        roles
          .readings('airspeed')
          .some(({ value }) => (value ?? 0) > context.config.flight.airborneKt * KNOT),
      delayMs: DISAGREE_MS,
      clearMs: 2000,
    },
    {
      id: 'flight.altitudeDisagree',
      text: 'ALTITUDE DISAGREE',
      level: 'caution',
      when: exceeds(altitudeSpread, altitudeDisagreeFt * FOOT),
      delayMs: DISAGREE_MS,
      clearMs: 2000,
    },
    {
      id: 'flight.attitudeDisagree',
      text: 'ATTITUDE DISAGREE',
      level: 'caution',
      when: exceeds(() => attitude.spread(), ATTITUDE_DISAGREE.degrees),
      delayMs: ATTITUDE_DISAGREE.ms,
      clearMs: 2000,
    },
    {
      id: 'flight.positionDisagree',
      text: 'POSITION DISAGREE',
      level: 'caution',
      when: anyOf(
        exceeds(() => position.spread(), POSITION_DISAGREE.metres),
        ...GPS_HEIGHTS.map((datum) => exceeds(() => roles.spread(datum), POSITION_DISAGREE.height)),
      ),
      delayMs: DISAGREE_MS,
      clearMs: 2000,
    },
    ...Object.keys(FEEDS).map((name) => ({
      id: `flight.${name}Source`,
      text: `${name.toUpperCase()} SOURCE CHANGED`,
      level: 'advisory' as const,
      when: () => board.now - (followed[name]?.changedAt ?? -Infinity) < ANNOUNCE_MS,
      suppressedBy: [`flight.${name}Lost`],
    })),
  ]);

  return {
    step() {
      attitude.step();
      position.step();
      for (const [name, choices] of Object.entries(FEEDS)) {
        const role = choices.find((choice) => hasValue(roles.get(choice)));
        const source = role && roles.source(role);
        const before = followed[name];
        if (!source || source.id === before?.id) continue;
        const { id, title, link, sender } = source;
        followed[name] = { id, title, link, sender, changedAt: before ? board.now : null };
        if (before)
          context.log({
            kind: 'source',
            text: `The ${name} now comes from ${describeChange(before, source)}`,
          });
      }
    },
  };
}
