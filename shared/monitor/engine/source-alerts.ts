import { LANES, measuredBy, type Lane, type MessageName } from '../../protocols/rotax/index';
import type { Status } from '../../signals/reading';
import type { Board } from '../board';
import { BUS_LOST } from '../flight/alerts';
import { STEP_MS } from '../monitor';
import { deviceLostId, type Sensor } from '../roles';
import { CRANK_SENSOR_BITS, SENSOR_BIT } from './ecu';
import { bitAlertId } from './fault-alerts';
import { messageFor } from './lane-sources';
import type { PistonSpec } from './messages';
import type { DormantRules, EngineRule, EngineView } from './rules';
import { valuesOf, type Value } from './values';

/** Longer than a cause takes to show itself, and than a slow value takes to come back. */
const MISSING_MS = 3500;
/** The time that a sensor box is given to start. */
const POWER_UP_MS = 5000;
/** A device that comes and goes gives one alert, and not a chime for each silence. */
const BACK_MS = 5000;
const AFTER_LANE_CHECK_MS = 1000;

const TROUBLES: readonly { id: string; text: string; statuses: readonly Status[] }[] = [
  { id: 'Sensor', text: 'SENSOR', statuses: ['fault'] },
  { id: 'OffScaleLow', text: 'OFF SCALE LOW', statuses: ['below-range'] },
  { id: 'OffScaleHigh', text: 'OFF SCALE HIGH', statuses: ['above-range'] },
  { id: 'Missing', text: 'NO DATA', statuses: ['stale', 'unavailable'] },
];

function lanesMeasuring(message: MessageName, turbo: boolean): readonly Lane[] {
  const owner = measuredBy(message, turbo);
  return owner === 'each' ? LANES : [owner];
}

/** The alerts that would explain why the ECU gives no such value. */
function ecuCauses(message: MessageName, turbo: boolean): string[] {
  const owners = lanesMeasuring(message, turbo);
  const bit = SENSOR_BIT[message];
  const flags = owners.flatMap((lane) => {
    const bits =
      message === 'rpm' ? CRANK_SENSOR_BITS : [(typeof bit === 'object' ? bit[lane] : bit) ?? []].flat();
    return bits.map((position) => bitAlertId(lane, 'sensor', position));
  });
  // A lane that only we cannot hear still has its values relayed by the other.
  const absences = owners.map((lane) => `${lane}.lost`);
  return ['dataLost', 'adapterLost', ...absences, ...flags];
}

function sensorsOf({ name, role }: Value, { spec, roles }: EngineView): Sensor[] {
  return roles.sensors(role, name in spec.sensors);
}

const devicesOf = (sensors: readonly Sensor[]): string[] => [...new Set(sensors.map(({ device }) => device))];

function valueAlerts(value: Value, view: EngineView): EngineRule[] {
  const { name, short, role: signal } = value;
  const { lanes, phase, spec } = view;
  const message = spec.ecu ? messageFor(name) : undefined;
  // With no ECU, even a sensor that was never heard would be on one of the engine's boxes.
  const sensors = (spec.ecu ? [value] : watchedValues(spec)).flatMap((each) => sensorsOf(each, view));
  const own = sensorsOf(value, view);
  const { turbo } = spec;
  const owners = message ? lanesMeasuring(message, turbo) : [];
  // In a lane check the pilot has switched the sensor off with its lane.
  const isSwitchedOff = (): boolean => !phase.inFlight && owners.some((lane) => lanes.state(lane) === 'off');
  const causes = [
    ...(message ? ecuCauses(message, turbo) : []),
    ...devicesOf(own.length > 0 ? own : sensors).map(deviceLostId),
    ...(spec.ecu ? [] : ['dataLost']),
  ];
  return TROUBLES.map(({ id, text, statuses }) => ({
    id: name + id,
    text: `${short} ${text}`,
    level: 'caution',
    during: 'running',
    delayMs: MISSING_MS,
    clearMs: 1000,
    when: (board) => statuses.includes(board.get(signal).status) && !isSwitchedOff(),
    suppressedBy: causes,
  }));
}

/** The cabin's carbon monoxide sensor has alerts of its own. */
function watchedValues(spec: PistonSpec): Value[] {
  return valuesOf(spec).filter(({ name }) => name !== 'carbonMonoxide');
}

/** An alert for each gauge that has lost its number, unless another alert already says why. */
export function missingValueAlerts(view: EngineView): DormantRules[] {
  const { spec, phase } = view;
  return watchedValues(spec).map((value) => ({
    id: value.role,
    needed: (board) => phase.underWay && board.get(value.role).value === null,
    rules: () => valueAlerts(value, view),
  }));
}

/** The alerts for a whole device that says nothing. */
export function silenceAlerts(view: EngineView): EngineRule[] {
  const { spec, phase, lanes, roles } = view;
  const sensors = watchedValues(spec).flatMap((value) => sensorsOf(value, view));
  const isHeard = (board: Board, among = sensors): boolean =>
    among.some(({ signal }) => board.source(signal));
  const isLost = (board: Board, signal: string): boolean =>
    board.get(signal).status === 'stale' || !board.source(signal);
  // An ECU is silent until it is switched on, but a sensor box is powered with the panel.
  const isAwaited = ({ now }: Board): boolean =>
    spec.expected &&
    spec.preset === 'carburetted' &&
    !spec.ecu &&
    now > POWER_UP_MS &&
    roles.suppliers('engine').length > 0;
  // With one lane wired, every lane check takes all the data, and is over when the data is back.
  const mayBeLaneCheck = (): boolean =>
    spec.ecu && !phase.inFlight && LANES.some((lane) => !lanes.wasHeard(lane));
  return [
    {
      id: 'dataLost',
      text: 'ENGINE DATA LOST',
      level: 'caution',
      during: 'always',
      delayMs: 1500,
      clearMs: () => (mayBeLaneCheck() ? AFTER_LANE_CHECK_MS : BACK_MS),
      suppressedBy: ['adapterLost'],
      when: (board) => (phase.underWay || isAwaited(board)) && !(spec.ecu ? lanes.anyOn() : isHeard(board)),
    },
    ...devicesOf(sensors).map((device): EngineRule => {
      const own = sensors.filter((sensor) => sensor.device === device);
      return {
        id: deviceLostId(device),
        text: `${device.toUpperCase()} DATA LOST`,
        level: 'caution',
        during: 'always',
        delayMs: STEP_MS,
        clearMs: BACK_MS,
        outsideCauses: [BUS_LOST],
        when: (board) => own.every(({ signal }) => isLost(board, signal)) && isHeard(board, own),
      };
    }),
  ];
}
