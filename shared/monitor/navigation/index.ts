import { z } from 'zod';
import type { Command } from '../../contract/command';
import type { LatLon } from '../../geo/point';
import { hasValue, ok, STALE, type Reading } from '../../signals/reading';
import type { AlertRule, Readings } from '../alert';
import type { FuelSections } from '../fuel/options';
import type { Monitor, MonitorContext, MonitorDefinition } from '../monitor';
import { positionIn } from '../survey';
import { figuresOf, magnetic } from './figures';
import { Guide } from './guidance';
import * as messages from './messages';
import { nearestOf, nearestSurvey } from './nearest';
import * as plans from './plan';
import { isLegFlown, join } from './sequencing';
import { NAVIGATION_SIGNALS } from './signals';

type SetReading = (signal: string, reading: Reading) => void;

const ARRIVAL_HYSTERESIS_L = 1;
/** Full power at a low speed would double the fuel needed, at the start of every flight. */
const CLIMB_OUT = { seconds: 600, leastRate: 1.5 };
const ROUTE_SIGNALS = Object.keys(NAVIGATION_SIGNALS).filter((signal) => !signal.startsWith('nav.nearest'));

const waypointsSchema = z.object({ version: z.literal(1), list: z.array(messages.userWaypointSchema) });

function isClimbingOut(board: Readings): boolean {
  const flown = board.get('flight.time').value ?? Infinity;
  return flown < CLIMB_OUT.seconds && (board.get('flight.verticalSpeed').value ?? 0) > CLIMB_OUT.leastRate;
}

class Navigator implements Monitor {
  private readonly plan: plans.Plan;
  private readonly waypoints: z.output<typeof waypointsSchema>;
  private readonly guide: Guide;

  constructor(private readonly context: MonitorContext<FuelSections>) {
    const plan = (this.plan = context.setting('navigation.plan', plans.planSchema, plans.emptyPlan()));
    this.waypoints = context.setting('navigation.waypoints', waypointsSchema, { version: 1, list: [] });
    this.guide = new Guide(plan);

    this.onChange(messages.directTo, ({ point }) => plans.goDirect(plan, point));
    this.onChange(messages.cancelDirect, () => plans.resumeRoute(plan));
    this.onChange(messages.activateLeg, ({ index, direct }) => plans.activate(plan, index, direct));
    this.onChange(messages.setRoute, (route) => plans.replaceRoute(plan, route));
    this.onChange(messages.reverseRoute, () =>
      plans.replaceRoute(plan, { name: '', points: [...plan.points].reverse() }),
    );
    this.onChange(messages.addRoutePoint, ({ point, index }) => plans.addPoint(plan, point, index));
    this.onChange(messages.removeRoutePoint, ({ index }) => plans.removePoint(plan, index));
    this.onChange(messages.moveRoutePoint, ({ index, to }) => plans.movePoint(plan, index, to));
    this.onChange(messages.saveWaypoints, ({ waypoints }) => waypoints.forEach((one) => this.save(one)));
    this.onChange(messages.removeWaypoint, ({ name }) => {
      this.waypoints.list = this.waypoints.list.filter((waypoint) => waypoint.name !== name);
    });
    context.addAlerts([this.arrivalAlert()]);
    this.changed();
  }

  resolve(set: SetReading): void {
    const { board } = this.context;
    const position = positionIn(board);
    if (position) this.resolveNearest(position, set);
    else if (this.context.surveys.latest(nearestSurvey).status !== 'unavailable')
      set('nav.nearestDistance', STALE);

    const guidance = position && this.guide.from(position);
    if (guidance) {
      const figures = figuresOf(guidance, board, board.get('flight.declination'));
      for (const [signal, reading] of Object.entries(figures)) set(signal, reading);
    } else if (plans.legOf(this.plan)) for (const signal of ROUTE_SIGNALS) set(signal, STALE);
  }

  step(): void {
    const { plan, context } = this;
    const position = positionIn(context.board);
    if (!position) return;
    if (this.anchor(position)) this.changed();
    if (context.board.get('flight.airborne').value === 0) return;
    if (!isLegFlown(plan, position, context.board.get('flight.groundSpeed').value ?? 0)) return;
    context.log({ kind: 'waypoint', text: `Passed ${plan.points[plan.next]?.name ?? ''}` });
    plans.activate(plan, plan.next + 1);
    this.changed();
  }

  private resolveNearest(position: LatLon, set: SetReading): void {
    const surveyed = this.context.surveys.latest(nearestSurvey);
    // A strip of the user's is not the nearest airfield for want of news of the others.
    if (surveyed.status === 'stale') return set('nav.nearestDistance', STALE);
    const strips = this.waypoints.list.filter(({ strip }) => strip);
    const airfield = surveyed.value?.airfield;
    const nearest = nearestOf(airfield ? [airfield, ...strips] : strips, position);
    if (!nearest) return;
    set('nav.nearestDistance', ok(nearest.distance, nearest.name));
    set('nav.nearestBearing', magnetic(nearest.bearing, this.context.board.get('flight.declination')));
  }

  /** Settles what has been waiting for a position, and says whether anything was. */
  private anchor(position: LatLon): boolean {
    const { plan } = this;
    const joins = plan.isJoining && !plan.direct?.diversion;
    if (joins) join(plan, position);
    if (plan.direct?.from !== null) return joins;
    plan.direct.from = position;
    return true;
  }

  private save(waypoint: messages.UserWaypoint): void {
    const others = this.waypoints.list.filter(({ name }) => name !== waypoint.name);
    if (others.length < messages.MAX_USER_WAYPOINTS) this.waypoints.list = [...others, waypoint];
  }

  private arrivalAlert(): AlertRule {
    const { reserve } = this.context.config.fuel;
    return {
      id: 'nav.fuelOnArrival',
      text: 'FUEL LOW ON ARRIVAL',
      level: 'caution',
      during: (board) => board.get('flight.airborne').value !== 0 && plans.legOf(this.plan) !== null,
      when: (board, active) => {
        const fuel = board.get('nav.fuelOnArrival');
        if (!hasValue(fuel)) return undefined;
        if (active) return fuel.value < reserve + ARRIVAL_HYSTERESIS_L;
        return fuel.value <= reserve && !isClimbingOut(board);
      },
      delayMs: 30_000,
      clearMs: 5000,
    };
  }

  private onChange<Payload>(action: Command<Payload>, change: (payload: Payload) => void): void {
    this.context.on(action, (payload) => {
      change(payload);
      const position = positionIn(this.context.board);
      if (position) this.anchor(position);
      this.changed();
    });
  }

  private changed(): void {
    this.guide.planChanged();
    this.context.publish(messages.routeTopic, plans.statusOf(this.plan));
    this.context.publish(messages.userWaypointsTopic, this.waypoints.list);
  }
}

export const navigationMonitor: MonitorDefinition<FuelSections> = {
  signals: NAVIGATION_SIGNALS,
  actions: [
    messages.directTo,
    messages.cancelDirect,
    messages.activateLeg,
    messages.setRoute,
    messages.reverseRoute,
    messages.addRoutePoint,
    messages.removeRoutePoint,
    messages.moveRoutePoint,
    messages.saveWaypoints,
    messages.removeWaypoint,
  ],
  create: (context) => new Navigator(context),
};
