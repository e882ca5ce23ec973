import type { CanFrame } from '#shared/protocols/protocol';
import { approach, isDue, wander, type Scenario, type SimulatedDevice } from '../scenario';

/** A made-up engine controller. */
const TEXT = `VERSION ""

BO_ 1536 Fast: 8 ECU
 SG_ Speed : 0|16@1+ (0.25,0) [0|16000] "rpm" Display
 SG_ Manifold : 16|16@1+ (0.1,0) [0|300] "kPa" Display
 SG_ OilPressure : 32|16@1+ (0.1,0) [0|1000] "kPa" Display
 SG_ Battery : 48|16@1+ (0.01,0) [0|20] "V" Display

BO_ 1537 Slow: 8 ECU
 SG_ Oil : 7|16@0- (0.1,0) [-40|300] "degF" Display
 SG_ Coolant : 23|16@0- (0.1,0) [-40|300] "degF" Display

BA_DEF_ BO_ "GenMsgCycleTime" INT 0 60000;
BA_ "GenMsgCycleTime" BO_ 1536 100;
`;

const ROLES = {
  'engine1.rpm': 'dbc.Fast.Speed',
  'engine1.manifoldPressure': 'dbc.Fast.Manifold',
  'engine1.oilPressure': 'dbc.Fast.OilPressure',
  'engine1.voltage': 'dbc.Fast.Battery',
  'engine1.oilTemperature': 'dbc.Slow.Oil',
  'engine1.coolantTemperature': 'dbc.Slow.Coolant',
};

function frameOf(id: number, littleEndian: boolean, words: readonly number[]): CanFrame {
  const view = new DataView(new ArrayBuffer(8));
  words.forEach((word, index) => view.setUint16(2 * index, Math.round(word), littleEndian));
  return { id, extended: false, data: new Uint8Array(view.buffer) };
}

function controller(): SimulatedDevice {
  let rpm = 2200;
  return {
    protocol: 'dbc',
    step(t, transmit) {
      rpm = approach(rpm, 4200 + 600 * wander(t, 40_000), 3000);
      const [manifold, oilPressure] = [35 + rpm / 100, 250 + rpm / 40];
      if (isDue(t, 100)) transmit(frameOf(1536, true, [4 * rpm, 10 * manifold, 10 * oilPressure, 1390]));
      if (isDue(t, 500)) transmit(frameOf(1537, false, [2030 + 30 * wander(t, 90_000), 1900]));
    },
  };
}

export const DBC_SCENARIOS: readonly Scenario[] = [
  {
    name: 'dbc-engine',
    summary: "Another maker's engine controller, read through its DBC file",
    config: {
      name: 'DBC engine',
      dbc: { texts: { 'example-ecu.dbc': TEXT } },
      roles: { assigned: Object.entries(ROLES).map(([role, signal]) => ({ role, signal })) },
    },
    devices: () => [controller()],
  },
];
