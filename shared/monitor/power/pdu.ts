import { addressOfUnit, BATTERIES, RAIL_NAMES, RAILS, SETTINGS } from '../../protocols/pdu/index';
import { derive, hasValue } from '../../signals/reading';
import type { SignalDefinition } from '../../signals/signal';
import type { AlertRule } from '../alert';
import type { Board, Heard } from '../board';
import type { Monitor, MonitorContext, MonitorDefinition } from '../monitor';
import { Batteries } from './batteries';
import { markBatteryFull, pduUnitsTopic } from './messages';
import type { PowerSections } from './options';
import { pduName } from './limits';
import { pduAlertId, pduAlerts } from './pdu-alerts';

/** Keeps a faulty bus from filling the screen with units. */
const MAX_UNITS = 16;
const SLOWEST_PERIOD_MS = SETTINGS.packetPeriod.max * 1000 + 2000;

/** One signal from each packet that a PDU may be set to stream. */
const WITNESSES = ['batteryA.voltage', 'batteryA.current', 'batteryA.charge', 'temperature', 'payload.shed'];

function lastMeasurement(board: Board, unit: number): Readonly<Heard> | undefined {
  return WITNESSES.flatMap((name) => board.source(`pdu${unit}.${name}`) ?? []).sort((a, b) => b.at - a.at)[0];
}

/** The number under which the same PDU, by its serial number, has answered since. */
function successorOf(board: Board, unit: number): number | undefined {
  const own = board.source(`pdu${unit}.serialNumber`);
  if (!own) return undefined;
  return board.devices('pdu').find((other) => {
    const theirs = board.source(`pdu${other}.serialNumber`);
    const lastHeardAt = Math.max(own.at, lastMeasurement(board, unit)?.at ?? 0);
    return theirs?.reading.value === own.reading.value && theirs.link === own.link && theirs.at > lastHeardAt;
  });
}

class PduMonitor implements Monitor {
  private readonly batteries: Batteries;
  private readonly firstHeardAt: Record<number, number>;
  private readonly watched = new Set<number>();
  private hasPublished = false;

  constructor(private readonly context: MonitorContext<PowerSections>) {
    this.batteries = new Batteries(context);
    this.firstHeardAt = context.state('pdu.firstHeardAt', {});
  }

  resolve: Monitor['resolve'] = (set) => {
    const { board } = this.context;
    for (const unit of this.heardUnits()) {
      for (const rail of RAIL_NAMES) {
        const inputs = [
          board.get(`pdu${unit}.${rail}.voltage`),
          board.get(`pdu${unit}.${rail}.current`),
        ] as const;
        set(
          `power${unit}.${rail}.power`,
          derive(inputs, (volts, amps) => (volts * amps) / 1000),
        );
      }
      for (const battery of BATTERIES) this.batteries.resolve(unit, battery, set);
    }
  };

  step(): void {
    const { board, config } = this.context;
    if (this.hasPublished && board.devices('pdu').length + config.pdu.units.length === 0) return;
    this.hasPublished = true;
    const present = this.heardUnits().filter((unit) => {
      const successor = successorOf(board, unit);
      if (successor === undefined) this.batteries.step(unit);
      else this.batteries.move(unit, successor);
      return successor === undefined;
    });
    const hasLink = Object.values(board.links).some(({ protocol }) => protocol === 'pdu');
    const units = [
      ...new Set([...present, ...(hasLink ? config.pdu.units.map(({ address }) => address) : [])]),
    ];

    for (const unit of units) this.watch(unit);
    this.context.publish(
      pduUnitsTopic,
      units.map((unit) => ({
        unit,
        address: addressOfUnit(unit),
        link: lastMeasurement(board, unit)?.link ?? null,
      })),
    );
  }

  private heardUnits(): readonly number[] {
    return this.context.board.devices('pdu').slice(0, MAX_UNITS);
  }

  private watch(unit: number): void {
    const { board, config } = this.context;
    if (!(unit in this.firstHeardAt) && lastMeasurement(board, unit)) this.firstHeardAt[unit] = board.now;
    if (this.watched.has(unit)) return;
    this.watched.add(unit);
    const isExpected = (): boolean =>
      config.pdu.units.some(({ address }) => address === unit) || successorOf(board, unit) === undefined;
    this.context.addAlerts([...pduAlerts(unit, config.pdu), { ...this.silence(unit), during: isExpected }]);
  }

  private silence(unit: number): AlertRule {
    return {
      id: pduAlertId(unit, 'NO DATA'),
      text: `${pduName(unit)} NO DATA`,
      level: 'caution',
      delayMs: 1000,
      when: (board) => {
        if (WITNESSES.some((name) => hasValue(board.get(`pdu${unit}.${name}`)))) return false;
        // Until it has sent twice, its period is unknown and may be the slowest.
        const since = this.firstHeardAt[unit] ?? 0;
        return (lastMeasurement(board, unit)?.at ?? 0) > since || board.now - since > SLOWEST_PERIOD_MS;
      },
    };
  }
}

const signals: [string, SignalDefinition][] = [
  ...RAIL_NAMES.map((rail): [string, SignalDefinition] => [
    `power#.${rail}.power`,
    { label: `${RAILS[rail].label} power`, quantity: 'power' },
  ]),
  ...BATTERIES.flatMap((battery): [string, SignalDefinition][] => [
    [`power#.${battery}.remaining`, { label: `${RAILS[battery].label} charge left`, quantity: 'charge' }],
    [
      `power#.${battery}.remainingPercent`,
      { label: `${RAILS[battery].label} share left`, quantity: 'percent' },
    ],
    [`power#.${battery}.endurance`, { label: `${RAILS[battery].label} time left`, quantity: 'hours' }],
  ]),
];

export const pduMonitor: MonitorDefinition<PowerSections> = {
  signals: Object.fromEntries(signals),
  actions: [markBatteryFull],
  create: (context) => new PduMonitor(context),
};
