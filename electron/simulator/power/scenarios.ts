import type { ConfigInput } from '#shared/config/schema';
import { nodeName } from '#shared/protocols/empirbus/index';
import type { Scenario, SimulatedDevice } from '../scenario';
import { rivalNode, SimulatedEmpirbus } from './empirbus';
import { SimulatedPdu } from './pdu';
import { BATTERY_CAPACITY } from './pdu-circuit';

const NODE_ADDRESS = 128;

const channelCircuits = ['Nav lights', 'Strobes', 'Landing light', 'Pitot heat', 'Fuel drain'].map(
  (name, index) => ({
    name,
    kind: name === 'Fuel drain' ? ('momentary' as const) : ('switch' as const),
    command: { instance: 2, field: `bit${index + 1}` },
    feedback: { instance: 3, field: `channel${index + 1}` },
  }),
);

/** What `powerDevices` are fitted with. */
export const POWER_CONFIG = {
  pdu: { units: [{ address: 2, capacityA: BATTERY_CAPACITY, capacityB: BATTERY_CAPACITY }] },
  empirbus: {
    address: NODE_ADDRESS,
    instances: [
      { instance: 0, model: 2, restUnused: true },
      { instance: 1, model: 2 },
      { instance: 2, outputs: 'steady', restUnused: true },
      { instance: 3, model: 5 },
    ],
    circuits: [
      ...channelCircuits,
      {
        name: 'Cabin fan',
        command: { instance: 0, field: 'bit8' },
        feedback: { instance: 1, field: 'bit8' },
      },
      {
        name: 'Panel lights',
        kind: 'dimmer',
        full: 1000,
        command: { instance: 0, field: 'word1' },
        feedback: { instance: 1, field: 'word1' },
      },
      {
        name: 'Cabin temp',
        kind: 'value',
        scale: 0.1,
        unit: '°C',
        min: 0,
        max: 45,
        feedback: { instance: 1, field: 'word2' },
      },
    ],
  },
} satisfies ConfigInput;

/** The same with every instance named, as a finished installation has it. */
export const NAMED_POWER_CONFIG = {
  ...POWER_CONFIG,
  empirbus: {
    ...POWER_CONFIG.empirbus,
    circuits: [
      ...POWER_CONFIG.empirbus.circuits,
      { name: 'Aux supply', kind: 'value', scale: 0.1, unit: 'V', feedback: { instance: 4, field: 'byte1' } },
      { name: 'Bay temp', kind: 'value', unit: '°C', feedback: { instance: 4, field: 'byte2' } },
    ],
  },
} satisfies ConfigInput;

/** A healthy PDU and EmpirBus unit. */
export function powerDevices(): SimulatedDevice[] {
  return [new SimulatedPdu(), new SimulatedEmpirbus()];
}

const INCIDENT_MS = 5000;

function scenario(name: string, summary: string, devices: Scenario['devices']): Scenario {
  return { name, summary, config: { name: 'Power demo', ...POWER_CONFIG }, devices };
}

const rivalName = (deviceClass: number): bigint =>
  nodeName({ uniqueNumber: 7, manufacturer: 2045, deviceFunction: 130, deviceClass });

export const POWER_SCENARIOS: readonly Scenario[] = [
  scenario(
    'power',
    'Two PDUs, one of which must be polled, and EmpirBus circuits, all parked and healthy',
    () => [
      ...powerDevices(),
      new SimulatedPdu({
        serialNumber: 1077,
        settings: { address: 7, packetsStreamed: 0, servoVoltage: 8.4 },
      }),
    ],
  ),
  scenario('battery-failure', 'Battery B drops out after 5 s, and takes its side with it', () => [
    new SimulatedPdu({ trouble: (t) => (t >= INCIDENT_MS ? { lostBattery: 'batteryB' } : {}) }),
    new SimulatedEmpirbus(),
  ]),
  scenario(
    'power-overload',
    'The servos and the payload overload the PDU after 5 s, and it sheds the payload',
    () => [
      new SimulatedPdu({
        trouble: (t) => (t >= INCIDENT_MS ? { extraServoLoad: 28, extraPayloadLoad: 16 } : {}),
      }),
      new SimulatedEmpirbus(),
    ],
  ),
  scenario('fuse-trip', 'After 5 s the strobes trip their fuse and the nav lights go open circuit', () => [
    new SimulatedPdu(),
    new SimulatedEmpirbus((t) => (t >= INCIDENT_MS ? { trippedChannel: 2, openChannel: 1 } : {})),
  ]),
  scenario(
    'power-reboot',
    'The fan is switched on at the unit; at 20 s the PDU and the EmpirBus unit reboot',
    () => [
      new SimulatedPdu({ trouble: (t) => ({ rebooting: t >= 20_000 && t < 23_000 }) }),
      new SimulatedEmpirbus((t) => ({
        fanButton: t >= INCIDENT_MS && t < INCIDENT_MS + 200,
        poweredOff: t >= 20_000 && t < 32_000,
      })),
    ],
  ),
  scenario(
    'address-conflict',
    'One NMEA 2000 node takes our address after 5 s, and another fails to take the next',
    () => [
      ...powerDevices(),
      rivalNode(NODE_ADDRESS, rivalName(10), INCIDENT_MS),
      rivalNode(NODE_ADDRESS + 1, rivalName(125), 2 * INCIDENT_MS),
    ],
  ),
];
