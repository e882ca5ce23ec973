import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lineOf } from '#electron/runs/logbook/journal';
import { Logbook } from '#electron/runs/logbook/logbook';
import { addLog } from '#electron/runs/logbook/take-in';
import { logbookPath } from '#electron/runs/recording/folder';
import { completeConfig } from '#shared/config/schema';
import { scratchFolder } from './product';

export const UNITS = completeConfig().units;
export const DAY_MS = 86_400_000;
export const FIRST_DAY = Date.UTC(2024, 0, 1, 10);

export function fileWith(content, name = 'log.csv') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export class TestLogbook extends Logbook {
  constructor(readonly folder = scratchFolder()) {
    super(folder);
  }

  add(content, config = {}) {
    return addLog(this, this.folder, fileWith(content), { config: completeConfig(config) });
  }

  /** Oldest first. */
  async list(demos = false) {
    return (await this.page(demos)).entries.toReversed();
  }

  async findings() {
    return (await this.health(false, UNITS)).flatMap(({ findings }) => findings);
  }
}

/** Seconds, rpm, knots and gallons an hour. That is 120 s with the engine running, 60 s aloft and 0.2 gallons. */
export const SHORT_FLIGHT = [
  [5, 0, 0, 0],
  [10, 1000, 0, 3],
  [20, 1000, 10, 3],
  [60, 2400, 100, 9],
  [20, 1000, 10, 3],
  [10, 1000, 0, 3],
  [10, 0, 0, 0],
];

/** A G3X log at one row a second. `keeps` says, of each second, whether the display was on. */
export function g3xLog({ startMs = FIRST_DAY, spells = SHORT_FLIGHT, keeps = (second) => second >= 0 } = {}) {
  const rows = spells
    .flatMap(([seconds, ...values]) => Array(seconds).fill(values))
    .flatMap(([rpm, knots, flow], second) => {
      const [date, time] = new Date(startMs + 1000 * second).toISOString().split(/[T.]/);
      const row = [
        date,
        time,
        '+00:00',
        '3D',
        43.5,
        6.9,
        knots,
        knots,
        500,
        rpm,
        rpm && 70,
        180,
        flow,
        370,
        1,
      ];
      return keeps(second) ? row.join() : [];
    });
  return `#airframe_info,log_version="1.00",aircraft_ident="N123"
Date (yyyy-mm-dd),Time (hh:mm:ss),UTC Offset (hh:mm),GPS Fix Status,Latitude (deg),Longitude (deg),GPS Ground Speed (kt),Indicated Airspeed (kt),Pressure Altitude (ft),RPM,Oil Press (PSI),Oil Temp (deg F),Fuel Flow (gal/hour),CHT1 (deg F),Canopy (discrete)
${rows.join('\n')}
`;
}

/** A repeatable scatter between -1 and 1. */
const scatter = (...seeds) => Math.sin(seeds.reduce((sum, seed) => 78.233 * sum + 12.9898 * seed, 1) % 1000);

const CRUISE = {
  oilPressure: [3500, 60],
  oilTemperature: [95, 2],
  coolantTemperature: [88, 2],
  fuelFlow: [17, 0.4],
  voltage: [13.9, 0.1],
  oat: [12, 3],
  ...Object.fromEntries(
    [1, 2, 3, 4].flatMap((n) => [
      [`egt${n}`, [790 + 8 * n, 5]],
      [`cht${n}`, [100 + n, 1.5]],
    ]),
  ),
};

/**
 * What the logbook keeps of an hour's flight on day `index`, as large as any gets. `offsets` are added to its
 * cruise, and `engine` and `part` replace fields.
 */
export function flightRecord(index, { offsets = {}, engine = {}, part = {} } = {}) {
  const samples = Array.from({ length: 8 }, (_, setting) => ({
    seconds: 200,
    rpm: 4600 + 100 * setting + (offsets.rpm ?? 0),
    manifoldPressure: 850,
    ...Object.fromEntries(
      Object.entries(CRUISE).map(([name, [usual, spread]], place) => [
        name,
        Math.round(100 * (usual + spread * scatter(index, place) + (offsets[name] ?? 0))) / 100,
      ]),
    ),
  }));
  const key = String(index).padStart(16, '0');
  return {
    kind: 'file',
    key,
    name: `flight.csv.${key}`,
    title: 'flight.csv',
    recorded: false,
    bytes: 1,
    addedMs: FIRST_DAY,
    format: 'g3x',
    aircraft: 'D-MABC',
    demo: false,
    parts: [
      {
        startMs: FIRST_DAY + index * DAY_MS,
        t: 0,
        durationS: 3600,
        blockS: 3300,
        airborneS: 3000,
        landings: 1,
        opens: 'stopped',
        closes: 'stopped',
        from: { lat: 43.54, lon: 6.95 },
        to: { lat: 43.61, lon: 6.7 },
        maxima: { ias: 60, altitude: 1500, load: 15 },
        beyondLimits: [],
        laneChecks: [],
        engines: [
          {
            id: 'engine1',
            name: 'Engine 1',
            kind: 'piston',
            starts: 1,
            foundRunning: false,
            runS: 3600,
            fuelUsedL: 16,
            hours: 101 + index,
            maxima: { rpm: 5600, egt: 860, oilTemperature: 105, oilPressure: 4500 },
            faults: [],
            samples,
            ...engine,
          },
        ],
        ...part,
      },
    ],
  };
}

export function seededLogbook(records, dataDir = scratchFolder()) {
  mkdirSync(dirname(logbookPath(dataDir)), { recursive: true });
  appendFileSync(logbookPath(dataDir), records.map((record) => lineOf(JSON.stringify(record))).join(''));
  return new TestLogbook(dataDir);
}

export const flights = (count, changes = () => ({})) =>
  Array.from({ length: count }, (_, index) => flightRecord(index, changes(index)));
