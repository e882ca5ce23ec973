import type { ConfigInput } from '#shared/config/schema';
import { isDue, wander, type SimulatedDevice, type World } from '../scenario';

const PERIOD_MS = 100;
const COUNTS_PER_NEWTON = 420;
const COUNTS_AT_REST = 8400;
/** The stand's own pull on the cell, which a tare takes off. */
const PRELOAD_N = 3;
/** A real engine seldom gives all that its ECU estimates. */
const DELIVERED = 0.96;

/** A microcontroller on a thrust stand. It prints the cell's raw counts, and the air's temperature and pressure. */
export function loadCell(world: World): SimulatedDevice {
  return {
    protocol: 'lines',
    step(t, transmit) {
      if (!isDue(t, PERIOD_MS)) return;
      const newtons = PRELOAD_N + DELIVERED * world.thrust + 0.04 * wander(t, 700);
      const counts = Math.round(COUNTS_AT_REST + COUNTS_PER_NEWTON * newtons);
      const banner = t === 0 ? 'Thrust stand ready\r\ncounts,air,pressure\r\n' : '';
      transmit(Buffer.from(`${banner}${counts},${world.outsideTemperature.toFixed(1)},998.9\r\n`));
    },
  };
}

export const LOAD_CELL_CONFIG = {
  lines: {
    columns: [
      { name: 'load', field: 1, timeoutS: 1 },
      { name: 'air', field: 2, unit: '°C' },
      { name: 'pressure', field: 3, unit: 'hPa' },
    ],
  },
  channels: [
    {
      name: 'thrust',
      label: 'Measured thrust',
      signal: 'lines.load',
      unit: 'N',
      table: [0, 100].map((value) => ({ raw: COUNTS_AT_REST + COUNTS_PER_NEWTON * value, value })),
      role: 'turbine1.thrust',
    },
    {
      name: 'correctedRpm',
      label: 'Corrected rpm',
      formula: 'jetcat1.rpm / sqrt(theta(lines.air))',
      unit: 'rpm',
      decimals: 0,
    },
    {
      name: 'correctedThrust',
      label: 'Corrected thrust',
      formula: 'thrust / delta(lines.pressure)',
      unit: 'N',
    },
  ],
  custom: {
    pages: [
      {
        name: 'Stand',
        tiles: [
          { kind: 'dial', signal: 'channel.thrust', label: 'Thrust', column: 1, row: 1, height: 2, max: 320 },
          { kind: 'strip', signal: 'channel.thrust', column: 2, row: 1, width: 3, height: 2, max: 320 },
          { kind: 'bar', signal: 'jetcat1.egt', column: 1, row: 3, max: 1000 },
          { kind: 'readout', signal: 'channel.correctedRpm', column: 2, row: 3 },
          { kind: 'readout', signal: 'lines.air', column: 3, row: 3 },
          { kind: 'lamp', signal: 'jetcat1.pumpVoltage', label: 'Fuel pump', column: 4, row: 3 },
        ],
      },
    ],
  },
} satisfies ConfigInput;
