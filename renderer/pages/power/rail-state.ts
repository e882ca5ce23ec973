import { alertsTopic } from '#shared/monitor/alert';
import { isBatteryLost } from '#shared/monitor/power/batteries';
import { DEAD_RAIL_VOLTS, imbalanceText, pduAlertId } from '#shared/monitor/power/pdu-alerts';
import type { Rail } from '#shared/protocols/pdu/index';
import type { Reading } from '#shared/signals/reading';
import { useFromReadings } from '../../store/signals';
import { useTopic } from '../../store/topics';

/** How a box and its wire are drawn. `unchecked` has voltage, but no flags to vouch for it. */
export type Flow = 'live' | 'unchecked' | 'flagged' | 'lost' | 'off' | 'unknown';

export interface RailState {
  readonly flow: Flow;
  readonly voltageNote: string;
  readonly currentNote: string;
}

export function railState(get: (signal: string) => Reading, unit: number, rail: Rail): RailState {
  const value = (name: string): number | null => get(`pdu${unit}.${rail}.${name}`).value;
  const volts = value('voltage');
  const currentNote = value('currentOk') === 0 ? 'Amp limit' : '';
  const state = (flow: Flow, voltageNote = ''): RailState => ({ flow, voltageNote, currentNote });
  const isDead = rail.startsWith('battery')
    ? isBatteryLost(volts)
    : volts !== null && volts < DEAD_RAIL_VOLTS;

  if (value('shed') === 1) return state('lost', 'Shed');
  if (value('enabled') === 0 && (isDead || volts === null)) return state('off', 'Off');
  if (isDead) return state('lost', 'Lost');
  if (value('voltageOk') === 0) return state('flagged', 'Out of tol');
  if (currentNote) return state('flagged');
  if (volts === null) return state('unknown');
  return value('voltageOk') === null ? state('unchecked', 'No flags') : state('live');
}

/** The same, with a lasting imbalance, which only the alerts know of. A flag takes its place. */
export function useRailState(unit: number, rail: Rail): RailState {
  const state = useFromReadings((get) => railState(get, unit, rail));
  const alerts = useTopic(alertsTopic);
  const [volts, amps] = (['voltage', 'current'] as const).map((quantity) => {
    const id = pduAlertId(unit, imbalanceText(rail.slice(0, -1), quantity));
    return alerts.some((alert) => alert.id === id && !alert.noData);
  });
  if (!(volts || amps) || !['live', 'unchecked', 'flagged'].includes(state.flow)) return state;
  const voltageFlag = state.flow === 'flagged' ? state.voltageNote : '';
  return {
    flow: 'flagged',
    voltageNote: voltageFlag || (volts ? 'Imbalance' : ''),
    currentNote: state.currentNote || (amps ? 'Imbalance' : ''),
  };
}
