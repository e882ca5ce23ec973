import { fieldMeaning, LANE_LETTER, LANES, statusWord } from '../../protocols/rotax/index';
import { named, type SignalDefinition, type SignalTable } from '../../signals/signal';
import { GAUGE_NAMES, GAUGES, isCylinderGauge } from './gauges';
import { LANE_STATES } from './lanes';
import { PHASES } from './phases';
import { STATUS_TEXTS } from './status';

type Entry = readonly [string, SignalDefinition];

const code = (name: string, label: string, stateName?: SignalDefinition['stateName']): Entry => [
  name,
  { label, quantity: 'code', ...(stateName && { stateName }) },
];

const gauges = GAUGE_NAMES.flatMap((name): Entry[] => {
  const { label, quantity } = GAUGES[name];
  if (!isCylinderGauge(name)) return [[name, { label, quantity }]];
  return [
    [`${name}#`, { label: `${label} #`, quantity }],
    [`${name}Peak`, { label: `${label} peak`, quantity }],
    [`${name}Split`, { label: `${label} split`, quantity: 'temperatureDifference' }],
  ];
});

const ENTRIES: readonly Entry[] = [
  ...gauges,
  ['hours', { label: 'Engine hours', quantity: 'hours' }],
  ['takeoffLeft', { label: 'Time left at take-off rpm', quantity: 'seconds' }],
  ['laneCheckChange', { label: 'Rpm change in the lane check', quantity: 'rpm' }],
  code('running', 'Engine running', named('Stopped', 'Running')),
  code('phase', 'Engine phase', named(...Object.values(PHASES))),
  code('inFlight', 'Taken to be in flight', named('No', 'Yes')),
  code('workingHard', 'High power, by fuel flow and throttle', named('No', 'Yes')),
  code('mode', 'Power or economy mode', named(...STATUS_TEXTS.mode)),
  code('generator', 'Generator selected', named(...STATUS_TEXTS.generator)),
  code('knock', 'Knock', named(...STATUS_TEXTS.knock)),
  code('overboostValve', 'Overboost relief valve', named(...STATUS_TEXTS.overboostValve)),
  code('controlLane', 'Lane in control', named(...LANES.map((lane) => LANE_LETTER[lane]))),
  code('lamps', 'Meaning of the warning lamps', named(...STATUS_TEXTS.lamps)),
  ...LANES.flatMap((lane) => [
    code(`${lane}.state`, `Lane ${LANE_LETTER[lane]}`, named(...Object.values(LANE_STATES))),
    code(`${lane}.lamp`, `Lane ${LANE_LETTER[lane]} warning lamp`, named(...STATUS_TEXTS.lamp)),
    code(`${lane}.sync`, `Lane ${LANE_LETTER[lane]} crank sync`, (sync) =>
      fieldMeaning(statusWord({ sync }), 'sync'),
    ),
    code(`${lane}.sensorStatus`, `Lane ${LANE_LETTER[lane]} sensor faults`),
    code(`${lane}.deviceStatus`, `Lane ${LANE_LETTER[lane]} device faults`),
  ]),
];

export const ENGINE_SIGNALS: SignalTable = Object.fromEntries(
  ENTRIES.map(([name, definition]) => [`engine#.${name}`, definition]),
);
