import { LANE_LETTER, LANES } from '../../protocols/rotax/index';
import type { SignalDefinition, SignalTable } from '../../signals/signal';
import { GAUGE_NAMES, GAUGES, isCylinderGauge } from './gauges';

type Entry = readonly [string, SignalDefinition];

const code = (name: string, label: string): Entry => [name, { label, quantity: 'code' }];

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
  code('running', 'Engine running'),
  code('phase', 'Engine phase'),
  code('mode', 'Power or economy mode'),
  code('generator', 'Generator selected'),
  code('knock', 'Knock'),
  code('overboostValve', 'Overboost relief valve'),
  code('controlLane', 'Lane in control'),
  code('lamps', 'Meaning of the warning lamps'),
  ...LANES.flatMap((lane) => [
    code(`${lane}.state`, `Lane ${LANE_LETTER[lane]}`),
    code(`${lane}.lamp`, `Lane ${LANE_LETTER[lane]} warning lamp`),
    code(`${lane}.sync`, `Lane ${LANE_LETTER[lane]} crank sync`),
    code(`${lane}.sensorStatus`, `Lane ${LANE_LETTER[lane]} sensor faults`),
    code(`${lane}.deviceStatus`, `Lane ${LANE_LETTER[lane]} device faults`),
  ]),
];

export const ENGINE_SIGNALS: SignalTable = Object.fromEntries(
  ENTRIES.map(([name, definition]) => [`engine#.${name}`, definition]),
);
