import type { LatLon } from '../../geo/point';
import { FAULT, ok, STALE, type Reading } from '../../signals/reading';
import { FOOT } from '../../signals/units';
import type { AlertRule } from '../alert';
import { STEP_MS, type Monitor, type MonitorContext, type MonitorDefinition } from '../monitor';
import { positionIn } from '../survey';
import { isOnGround, isSurelyOnGround, trustedAltitude } from './height';
import {
  calloutTopic,
  inhibitTerrain,
  terrainSurvey,
  terrainTopic,
  type TerrainReport,
  type Threat,
} from './messages';
import type { TerrainSections } from './options';
import { sinksTooFast } from './sink';
import { climbOf, follow, noTrend, turnRateOf, type Trend } from './trend';

const CALLOUT = {
  height: 500 * FOOT,
  tooLate: 400 * FOOT,
  armedAbove: 700 * FOOT,
  leastSink: 0.5,
  lastsMs: 2000,
};
/** For this long an alert outlives its data. The aircraft is then somewhere else, and only `TERRAIN N/A` is true. */
const HOLD_BLIND_MS = 10_000;
/** Two reports must agree. */
const CONFIRM_MS = 1000;
/** A gust, or the start of a turn, spoils a landing's fit for a moment. A caution waits for this long after one. */
const DOUBT_MS = 2500;
const CLEAR_MS = 3000;
const GO_AROUND_CLIMB = 1;

interface State {
  readonly trend: Trend;
  /** Where it was last on the ground. */
  takeoff: LatLon | null;
  takeoffAltitude?: number;
  isInCircuit: boolean;
  inhibitedUntil: number;
  blindMs: number;
  /** For how long the reports have had a threat. */
  threatMs: number;
  /** When a landing last explained all that lay ahead. */
  explainedAt: number | null;
  isCalloutArmed: boolean;
  calledAt: number | null;
}

class TerrainWatch implements Monitor {
  private readonly state: State;

  constructor(private readonly context: MonitorContext<TerrainSections>) {
    const state = (this.state = context.state<State>('terrain', {
      trend: noTrend(),
      takeoff: null,
      isInCircuit: false,
      inhibitedUntil: 0,
      blindMs: 0,
      threatMs: 0,
      explainedAt: null,
      isCalloutArmed: false,
      calledAt: null,
    }));
    context.on(inhibitTerrain, ({ inhibited }) => {
      state.inhibitedUntil = inhibited
        ? context.board.now + context.config.terrain.inhibitMinutes * 60_000
        : 0;
      this.announce();
    });
    context.addAlerts(this.alerts());
    this.announce();
  }

  resolve(set: (signal: string, reading: Reading) => void): void {
    if (!this.isInstalled()) return;
    const { board } = this.context;
    const { trend, takeoff, takeoffAltitude } = this.state;
    const report = this.report();
    const [elevation, altitude] = [report?.elevation ?? null, trustedAltitude(board)];
    const missing = report ? FAULT : STALE;
    set('terrain.elevation', elevation === null ? missing : ok(elevation));
    set('terrain.height', elevation === null || altitude === null ? missing : ok(altitude - elevation));
    if (!report) return;

    // A surveyor has no memory, so what it needs of the past reaches it as signals.
    const [turnRate, climb] = [turnRateOf(trend), climbOf(trend)];
    if (turnRate !== null) set('terrain.turnRate', ok(turnRate));
    if (climb !== null) set('terrain.climb', ok(climb));
    set('terrain.inCircuit', ok(this.state.isInCircuit ? 1 : 0));
    if (!takeoff) return;
    set('terrain.takeoffLatitude', ok(takeoff.lat));
    set('terrain.takeoffLongitude', ok(takeoff.lon));
    if (takeoffAltitude !== undefined) set('terrain.takeoffAltitude', ok(takeoffAltitude));
  }

  step(): void {
    const { state } = this;
    const { board } = this.context;
    follow(state.trend, board);
    this.followTakeoff();
    this.followCircuit();
    state.blindMs = this.isBlind() ? state.blindMs + STEP_MS : 0;
    const report = this.report();
    if (report?.excused && !report.threat) state.explainedAt = board.now;
    state.threatMs = this.threat() ? state.threatMs + STEP_MS : 0;
    this.callOut();
    this.announce();
  }

  private followTakeoff(): void {
    const { board } = this.context;
    const position = isSurelyOnGround(board) ? positionIn(board) : undefined;
    if (!position) return;
    this.state.takeoff = position;
    this.state.takeoffAltitude = trustedAltitude(board) ?? undefined;
  }

  /** A circuit begins on a runway or with a go-around, and lasts until the aircraft is known to have left. */
  private followCircuit(): void {
    const report = this.report();
    const { board } = this.context;
    const climbs = (board.get('terrain.climb').value ?? 0) >= GO_AROUND_CLIMB;
    if (isSurelyOnGround(board) || (report?.isHeldOff && climbs)) this.state.isInCircuit = true;
    else if (report?.isComplete && report.fieldElevation === null) this.state.isInCircuit = false;
  }

  private isInstalled(): boolean {
    return this.context.surveys.latest(terrainSurvey).status !== 'unavailable';
  }

  private isOnGround(): boolean {
    return isOnGround(this.context.board);
  }

  private inhibitLeft(): number {
    return Math.max(0, Math.ceil((this.state.inhibitedUntil - this.context.board.now) / 1000));
  }

  private report(): TerrainReport | null {
    return positionIn(this.context.board) ? this.context.surveys.latest(terrainSurvey).value : null;
  }

  private isBlind(): boolean {
    return !this.report()?.isComplete || trustedAltitude(this.context.board) === null;
  }

  private threat(): Threat | null {
    const isJudged = !this.isOnGround() && trustedAltitude(this.context.board) !== null;
    const report = isJudged ? this.report() : null;
    if (!report) return null;
    const { threat, excused, isHeldOff } = report;
    const { threatMs, explainedAt } = this.state;
    if (threatMs <= CONFIRM_MS) {
      const wasExplained = this.context.board.now - (explainedAt ?? -Infinity) < DOUBT_MS;
      return wasExplained && threat?.level === 'caution' ? null : threat;
    }
    // Once the pilot has been told, only a real change of path takes the caution away, and not an expected one.
    return (
      threat ??
      (excused?.isByTurn && !isHeldOff ? { lat: excused.lat, lon: excused.lon, level: 'caution' } : null)
    );
  }

  private sinks(level: Threat['level']): boolean {
    const { board } = this.context;
    const height = board.get('terrain.height').value;
    const climb = board.get('flight.verticalSpeed').value ?? board.get('terrain.climb').value;
    return height !== null && climb !== null && sinksTooFast(level, height, climb);
  }

  /** Near an airfield it is the height above that, since the ground under an approach may fall away. */
  private callOut(): void {
    const { state, context } = this;
    const { board } = context;
    const report = this.report();
    const altitude = trustedAltitude(board);
    if (!report || altitude === null) return;
    // A field on a height that we fly under says nothing of our own.
    const ground =
      report.fieldElevation !== null && report.fieldElevation < altitude
        ? report.fieldElevation
        : report.elevation;
    if (ground === null) return;
    if (this.isOnGround()) state.isCalloutArmed = false;
    else if (altitude - ground > CALLOUT.armedAbove) state.isCalloutArmed = true;
    else if (state.isCalloutArmed && altitude - ground <= CALLOUT.height) {
      state.isCalloutArmed = false;
      // After a gap in the data, or a step in the ground, the words would no longer be true.
      if (altitude - ground < CALLOUT.tooLate) return;
      // Ground that rises to meet level flight is the look-ahead's business.
      if ((board.get('terrain.climb').value ?? 0) > -CALLOUT.leastSink) return;
      state.calledAt = board.now;
      context.log({ kind: 'callout', text: 'Five hundred' });
    }
  }

  private announce(): void {
    const { context } = this;
    const { calledAt } = this.state;
    const isCalling = calledAt !== null && context.board.now - calledAt < CALLOUT.lastsMs;
    context.publish(calloutTopic, isCalling ? { text: 'five hundred', at: calledAt } : null);
    context.publish(terrainTopic, {
      isInstalled: this.isInstalled(),
      inhibitLeft: this.inhibitLeft(),
      threat: this.threat(),
    });
  }

  private alerts(): AlertRule[] {
    const isWatching = (): boolean => this.isInstalled() && !this.isOnGround();
    const danger = (id: string, text: string, level: Threat['level'], holds: () => boolean): AlertRule => ({
      id: `terrain.${id}`,
      text,
      level,
      during: () => isWatching() && this.inhibitLeft() === 0 && !this.report()?.isHeldOff,
      when: (_, active) => {
        const { blindMs } = this.state;
        return holds() || (active && blindMs > 0 && blindMs < HOLD_BLIND_MS ? undefined : false);
      },
      delayMs: CONFIRM_MS,
      clearMs: () => (this.inhibitLeft() > 0 ? 0 : CLEAR_MS),
      suppressedBy: level === 'caution' ? ['terrain.pullUp'] : [],
    });
    return [
      danger(
        'pullUp',
        'PULL UP',
        'warning',
        () => this.threat()?.level === 'warning' || this.sinks('warning'),
      ),
      danger('ahead', 'TERRAIN AHEAD', 'caution', () => this.threat() !== null),
      danger('sinkRate', 'SINK RATE', 'caution', () => this.sinks('caution')),
      {
        id: 'terrain.lost',
        text: 'TERRAIN N/A',
        level: 'advisory',
        during: isWatching,
        when: () => this.state.blindMs > 0,
        delayMs: 1000,
        clearMs: 1000,
      },
      {
        id: 'terrain.inhibited',
        text: 'TERRAIN INHIBITED',
        level: 'advisory',
        when: () => this.inhibitLeft() > 0,
      },
    ];
  }
}

export const terrainMonitor: MonitorDefinition<TerrainSections> = {
  signals: {
    'terrain.elevation': { label: 'Elevation of the ground', quantity: 'altitude' },
    'terrain.height': { label: 'Height above the ground', quantity: 'altitude' },
    'terrain.turnRate': { label: 'Turn rate of the predicted path', quantity: 'angularRate' },
    'terrain.climb': { label: 'Climb of the predicted path', quantity: 'verticalSpeed' },
    'terrain.inCircuit': { label: 'In the circuit since take-off', quantity: 'code' },
    'terrain.takeoffLatitude': { label: 'Latitude of the take-off', quantity: 'coordinate' },
    'terrain.takeoffLongitude': { label: 'Longitude of the take-off', quantity: 'coordinate' },
    'terrain.takeoffAltitude': { label: 'GPS altitude of the take-off', quantity: 'altitude' },
  },
  actions: [inhibitTerrain],
  create: (context) => new TerrainWatch(context),
};
