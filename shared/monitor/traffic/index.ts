import { wrap180 } from '../../signals/angles';
import { degraded, FAULT, ok, STALE } from '../../signals/reading';
import {
  POSITION_REPORTS,
  RECEIVERS,
  RELATIVE_REPORTS,
  type AlarmLevel,
  type ReceiverAlarm,
} from '../../signals/traffic';
import type { MonitorDefinition } from '../monitor';
import { noEncounters, trafficAlerts } from './alerts';
import { TRAFFIC, type Target } from './messages';
import type { TrafficSections } from './options';
import { fromAlarm, fromPosition, fromRelative, movedOn, NAMELESS, ownshipOf, type Ownship } from './targets';
import { credibleAlarm, isConverging, separationOf, type Separation } from './threat';

const addressOf = (identity: string): string => identity.slice(identity.indexOf(':'));
const graver = (a: AlarmLevel, b: AlarmLevel): AlarmLevel => (a > b ? a : b);
const rangeOf = ({ range }: Target): number => range ?? Number.MAX_VALUE;

/** A receiver's alarm may come just before its report of the same aircraft, so the last report is a second old. */
function isAt({ range, relativeHeight, fromTrack }: Target, alarm: ReceiverAlarm): boolean {
  return (
    Math.abs((range ?? NaN) - (alarm.range ?? NaN)) < 250 &&
    Math.abs((relativeHeight ?? NaN) - (alarm.relativeHeight ?? NaN)) < 50 &&
    Math.abs(wrap180((fromTrack ?? NaN) - (alarm.relativeBearing ?? NaN))) < 30
  );
}

/** An alarm with no address belongs to the target that is alarming too, or is in its place. Failing that, it is a target itself. */
function addAlarm(targets: Map<string, Target>, receiver: string, alarm: ReceiverAlarm, own: Ownship): void {
  const { identity, level, category } = alarm;
  const [key, known] =
    [...targets].find(([each, target]) =>
      identity === null
        ? category !== 'obstacle' && (target.alarm >= level || isAt(target, alarm))
        : addressOf(each) === addressOf(identity),
    ) ?? [];
  if (key && known) targets.set(key, { ...known, alarm: graver(known.alarm, level) });
  else targets.set(identity ?? NAMELESS + receiver, fromAlarm(alarm, own));
}

export const trafficMonitor: MonitorDefinition<TrafficSections> = {
  signals: { 'traffic.count': { label: 'Traffic targets', quantity: 'number' } },
  create(context) {
    const { board, tables, config } = context;
    const state = context.state('traffic', { mostReceivers: 0 });
    const encounters = context.state('traffic.encounters', noEncounters());
    const working = (): number => tables.rows(RECEIVERS).filter(({ row }) => row.working).length;
    const stepAlerts = trafficAlerts(context, encounters, () => working() < state.mostReceivers);

    /** By the address alone, since receivers differ over the type of our own. */
    function ownAddresses(): string[] {
      const heard = tables.rows(RECEIVERS).flatMap(({ row }) => row.ownIdentity ?? []);
      return [...heard, `icao:${config.traffic.ownAddress?.toUpperCase() ?? ''}`].map(addressOf);
    }

    function gather(own: Ownship): Map<string, Target> {
      const targets = new Map<string, Target>();
      const separations = new Map<string, Separation>();
      for (const { key, row, at } of tables.rows(POSITION_REPORTS)) {
        const report = movedOn(row, Math.floor((board.now - at) / 1000));
        const target = fromPosition(report, own);
        const separation = separationOf(target, report.pressureAltitude, own);
        separations.set(key, separation);
        targets.set(key, { ...target, alarm: credibleAlarm(target, separation) });
      }
      for (const { key, row } of tables.rows(RELATIVE_REPORTS)) {
        const other = targets.get(key);
        const best = other && row.bearing === null ? other : fromRelative(row, own);
        if (best !== other) separations.delete(key);
        const alarm = graver(row.alarm, other?.alarm ?? 0);
        targets.set(key, { ...best, alarm, callsign: row.callsign ?? other?.callsign ?? null });
      }
      for (const { key, row } of tables.rows(RECEIVERS))
        if (row.alarm) addAlarm(targets, key, row.alarm, own);
      const ours = ownAddresses();
      for (const key of targets.keys()) if (ours.includes(addressOf(key))) targets.delete(key);

      // Last, so that an alarm with no address is never taken for a target that only we have flagged.
      if (!config.traffic.estimate || board.get('flight.airborne').value !== 1) return targets;
      for (const [key, target] of targets) {
        const separation = separations.get(key) ?? separationOf(target, null, own);
        if (target.alarm === 0 && isConverging(target, separation, own, key in encounters.called))
          targets.set(key, { ...target, alarm: 1 });
      }
      return targets;
    }

    return {
      resolve(set, setRows) {
        const receivers = tables.rows(RECEIVERS);
        const reports = tables.rows(POSITION_REPORTS).length + tables.rows(RELATIVE_REPORTS).length;
        if (state.mostReceivers + receivers.length + reports === 0) return;
        const own = ownshipOf(board);
        const targets = [...gather(own)].sort(([, a], [, b]) => b.alarm - a.alarm || rangeOf(a) - rangeOf(b));
        if (state.mostReceivers + receivers.length + targets.length === 0) return;
        setRows(TRAFFIC, targets);

        const count = targets.length;
        const isCut =
          count > TRAFFIC.maxRows || tables.overflows(POSITION_REPORTS) || tables.overflows(RELATIVE_REPORTS);
        if (working() === 0) set('traffic.count', receivers.length > 0 ? FAULT : STALE);
        else if (working() < state.mostReceivers) set('traffic.count', degraded(count, 'a receiver is lost'));
        else set('traffic.count', isCut ? degraded(count, 'too many to list') : ok(count));
      },
      step() {
        state.mostReceivers = Math.max(state.mostReceivers, tables.rows(RECEIVERS).length);
        stepAlerts();
      },
    };
  },
};
