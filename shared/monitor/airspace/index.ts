import { z } from 'zod';
import { AIRSPACE_CLASSES } from '../../map/model';
import { degraded, ok, STALE, type Reading } from '../../signals/reading';
import type { AlertRule } from '../alert';
import { STEP_MS, type Monitor, type MonitorContext, type MonitorDefinition } from '../monitor';
import { positionIn, type Surveyed } from '../survey';
import { advance, isAcknowledged, isForgotten, isInside, newEncounter, type Encounter } from './encounter';
import {
  acknowledgeAirspace,
  airspaceSurvey,
  airspaceTopic,
  clearAirspace,
  DOUBT_NAMES,
  DOUBTS,
  muteAirspaceClass,
  type AirspaceReport,
  type Clearance,
  type Contact,
  type ContactStatus,
} from './messages';

/** A first report that comes later in the flight than this does not say where it began. */
const BEGINNING_MS = 15_000;
/** A receiver that is the only sensor is given this long to find its first fix. */
const FIRST_FIX_MS = 60_000;
/** A position can come just before the speeds that say whether we are parked. */
const PHASE_WAIT_MS = 3000;
const MAX_CLEARANCES = 100;
const HEADINGS = { ahead: 'AIRSPACE AHEAD', inside: 'INSIDE' };

const filterSchema = z.object({ version: z.literal(1), muted: z.array(z.enum(AIRSPACE_CLASSES)) });
/** `began` lists the airspaces that the flight began in and has not left. It is null between flights. */
const flightSchema = z.object({ version: z.literal(1), began: z.array(z.string()).nullable() });

interface State {
  encounters: Encounter[];
  cleared: Clearance[];
  flownMs: number;
  waitedMs: number;
  /** The airspace has been watched at some time in this flight. */
  hasWatched: boolean;
}

class AirspaceWatch implements Monitor {
  private readonly state: State;
  private readonly filter: z.output<typeof filterSchema>;
  private readonly flight: z.output<typeof flightSchema>;
  private ruleIds: readonly string[] = [];

  constructor(private readonly context: MonitorContext) {
    const state = (this.state = context.state<State>('airspace', {
      encounters: [],
      cleared: [],
      flownMs: 0,
      waitedMs: 0,
      hasWatched: false,
    }));
    this.flight = context.durable('airspace.flight', flightSchema, { version: 1, began: null });
    // Flight by sight needs no clearance in these.
    this.filter = context.setting('airspace.filter', filterSchema, { version: 1, muted: ['E', 'F', 'G'] });

    context.on(acknowledgeAirspace, ({ id }) => {
      const encounter = this.encounterWith(id);
      if (encounter?.alert) Object.assign(encounter, { acknowledged: encounter.alert, alert: null });
    });
    context.on(clearAirspace, ({ id, name, cleared }) => {
      const others = state.cleared.filter((other) => other.id !== id);
      state.cleared = cleared ? [...others, { id, name }].slice(-MAX_CLEARANCES) : others;
      const encounter = this.encounterWith(id);
      if (encounter) Object.assign(encounter, { alert: null, told: [], acknowledged: null });
    });
    context.on(muteAirspaceClass, (change) => {
      const others = this.filter.muted.filter((other) => other !== change.class);
      this.filter.muted = change.muted ? [...others, change.class] : others;
    });
    context.addAlerts([this.lostAlert(), this.noTrackAlert(), ...this.doubtAlerts()]);
    this.announce();
  }

  resolve(set: (signal: string, reading: Reading) => void): void {
    const report = this.report();
    if (report.status !== 'ok') return set('airspace.inside', report);
    const inside = report.value.contacts.filter(isInside);
    const reading = inside.some(({ doubts }) => doubts.length > 0) ? degraded : ok;
    set(
      'airspace.inside',
      reading(inside.length, [...new Set(inside.map(({ name }) => name))].join(', ') || undefined),
    );
  }

  step(): void {
    const { state } = this;
    const { now } = this.context.board;
    const contacts = this.report().value?.contacts;
    if (contacts && this.context.board.get('flight.airborne').value === null) {
      state.waitedMs += STEP_MS;
      if (state.waitedMs < PHASE_WAIT_MS) return;
    }
    this.followFlight();
    if (contacts) {
      for (const contact of contacts) this.meet(contact);
      state.hasWatched = true;
    }
    for (const encounter of state.encounters) {
      const threat = contacts?.find((one) => one.id === encounter.id && !this.excuseFor(one));
      // With no news an alert can be neither confirmed nor cleared, until the airspace is forgotten.
      if (contacts) advance(encounter, threat, now);
      if (this.isOnGround()) encounter.alert = null;
    }
    state.encounters = state.encounters.filter((encounter) => !isForgotten(encounter, now));
    if (contacts && this.isFlying())
      this.flight.began = state.encounters.flatMap(({ id, homeAt }) => (homeAt === null ? [] : id));
    this.announce();
  }

  private report(): Surveyed<AirspaceReport> {
    const report = this.context.surveys.latest(airspaceSurvey);
    if (report.status !== 'ok') return report;
    return report.value.isCovered && positionIn(this.context.board) ? report : STALE;
  }

  /** To a GPS alone, a hover or a strong headwind looks like a landing. */
  private isFlying(): boolean {
    return this.context.board.get('flight.airborne').value === 1 || this.report().value?.isHigh === true;
  }

  private isOnGround(): boolean {
    return this.context.board.get('flight.airborne').value === 0 && !this.isFlying();
  }

  private encounterWith(id: string): Encounter | undefined {
    return this.state.encounters.find((encounter) => encounter.id === id);
  }

  private followFlight(): void {
    const { state } = this;
    if (this.isFlying()) state.flownMs += STEP_MS;
    if (!this.isOnGround()) return;
    if (state.flownMs > BEGINNING_MS) Object.assign(state, { encounters: [], cleared: [] });
    Object.assign(state, { flownMs: 0, hasWatched: false });
    this.flight.began = null;
  }

  private meet(contact: Contact): void {
    const { state } = this;
    const { now } = this.context.board;
    let encounter = this.encounterWith(contact.id);
    if (!encounter) state.encounters.push((encounter = newEncounter(contact, now)));
    encounter.metAt = now;
    if (isInside(contact) && (encounter.homeAt !== null || this.beganIn(contact))) encounter.homeAt = now;
  }

  /** After a restart in the air, where we are says nothing of where the flight began. */
  private beganIn({ id, isAboveFloor, isFromSurface }: Contact): boolean {
    const { hasWatched, flownMs } = this.state;
    if (this.isOnGround()) return isAboveFloor;
    if (hasWatched) return false;
    return this.flight.began?.includes(id) ?? (flownMs < BEGINNING_MS && isFromSurface);
  }

  private excuseFor(contact: Contact): ContactStatus['quiet'] {
    if (this.state.cleared.some(({ id }) => id === contact.id)) return 'cleared';
    if (this.filter.muted.includes(contact.class)) return 'class filtered';
    if (this.isOnGround()) return 'on the ground';
    return typeof this.encounterWith(contact.id)?.homeAt === 'number' ? 'began here' : null;
  }

  private statuses(): ContactStatus[] {
    return (this.report().value?.contacts ?? []).map((contact) => {
      const encounter = this.encounterWith(contact.id);
      const quiet =
        this.excuseFor(contact) ?? (encounter && isAcknowledged(encounter, contact) ? 'acknowledged' : null);
      return { ...contact, quiet, alert: quiet ? null : (encounter?.alert ?? null) };
    });
  }

  /** Each alert names its airspace, so its rule lasts only as long as it does. Namesakes share a line. */
  private announce(): void {
    const { context, state } = this;
    const when = (): true | undefined => this.report().status === 'ok' || undefined;
    const rules = state.encounters.flatMap(({ name, alert }): AlertRule[] =>
      alert
        ? [{ id: `airspace.${alert}.${name}`, text: `${HEADINGS[alert]}: ${name}`, level: 'caution', when }]
        : [],
    );
    const ids = rules.map(({ id }) => id);
    for (const id of this.ruleIds) if (!ids.includes(id)) context.removeAlert(id);
    context.addAlerts(rules);
    this.ruleIds = ids;

    const { status } = this.report();
    context.publish(airspaceTopic, {
      watch: status === 'ok' ? 'watching' : status === 'unavailable' ? 'no data' : 'lost',
      contacts: this.statuses(),
      cleared: state.cleared,
      muted: this.filter.muted,
    });
  }

  private lostAlert(): AlertRule {
    return {
      id: 'airspace.lost',
      text: 'AIRSPACE N/A',
      level: 'advisory',
      during: ({ now }) =>
        !this.isOnGround() && (this.isFlying() || this.state.hasWatched || now > FIRST_FIX_MS),
      when: () => this.report().status === 'stale',
      delayMs: 2000,
    };
  }

  private noTrackAlert(): AlertRule {
    return {
      id: 'airspace.noTrack',
      text: 'AIRSPACE: NO LOOK-AHEAD',
      level: 'advisory',
      during: () => !this.isOnGround(),
      when: () => this.report().value?.seesAhead === false,
      delayMs: 5000,
    };
  }

  private doubtAlerts(): AlertRule[] {
    return DOUBT_NAMES.map((doubt) => ({
      id: `airspace.${doubt}`,
      text: `AIRSPACE: ${DOUBTS[doubt]}`,
      level: 'advisory',
      when: () => this.statuses().some(({ alert, doubts }) => alert && doubts.includes(doubt)),
      clearMs: 8000,
    }));
  }
}

export const airspaceMonitor: MonitorDefinition = {
  signals: { 'airspace.inside': { label: 'Airspaces that we are in', quantity: 'number' } },
  actions: [acknowledgeAirspace, clearAirspace, muteAirspaceClass],
  create: (context) => new AirspaceWatch(context),
};
