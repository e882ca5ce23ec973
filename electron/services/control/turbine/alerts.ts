import type { TurbineStatus } from '#shared/ipc/turbine';
import type { AlertLevel } from '#shared/monitor/alert';
import { MESSAGES } from '#shared/protocols/jetcat/index';
import type { ServiceContext } from '../../../core/service';
import type { Engine } from './engine';

interface Row {
  readonly text: string;
  readonly level: AlertLevel;
  readonly when: (engine: Engine, status: TurbineStatus) => boolean;
}

/** From the moment of arming, so that it is seen before the start. */
const doubted =
  (doubt: TurbineStatus['failSafeDoubt']): Row['when'] =>
  (_, { failSafeDoubt, armed, run }) =>
    failSafeDoubt === doubt && (armed ?? run) !== null;

/** What only the controller knows. Alerts on the telemetry itself come from the worker, so that a replay has them too. */
const ALERTS: readonly Row[] = [
  {
    text: 'STOP NOT OBEYED',
    level: 'warning',
    when: (_, { stopTrouble }) => stopTrouble !== null,
  },
  {
    text: 'STOP PENDING',
    level: 'caution',
    when: (_, { stopPending }) =>
      stopPending !== null && stopPending.unheard && stopPending.lapsesInS === null,
  },
  { text: 'CONTROL LOST', level: 'caution', when: (_, { controlLost }) => controlLost !== null },
  { text: 'AUTO STOP', level: 'caution', when: ({ controller }) => controller.lastStop?.by === 'safeguard' },
  {
    text: 'SHUT DOWN',
    level: 'warning',
    // An ECU that sends its reason gets the worker's alert, which names it.
    when: ({ controller, observer }) =>
      controller.lastStop?.by === 'ecu' && !observer.hears(MESSAGES.lastOff.descriptor),
  },
  { text: 'OPERATOR LOST', level: 'caution', when: ({ controller }) => controller.guard?.lost === 'page' },
  {
    text: 'NOT ANSWERING',
    level: 'caution',
    when: ({ transmitter, observer }) =>
      transmitter.status('demand') === 'unanswered' && observer.value('state') !== undefined,
  },
  { text: 'REGULATOR OFF', level: 'caution', when: ({ regulator }) => regulator.failed },
  { text: 'BENCH FAIL-SAFE', level: 'caution', when: doubted('aircraft') },
  { text: 'NO COM TIMEOUT', level: 'caution', when: doubted('oldFirmware') },
];

const idOf = ({ id }: Engine, { text }: Row): string => `turbine:${id.link}:${id.address}:${text}`;

export function raiseAlerts(context: ServiceContext, engine: Engine, status: TurbineStatus): void {
  for (const row of ALERTS) {
    const text = `${status.spec.name.toUpperCase()} ${row.text}`;
    context.alert(idOf(engine, row), row.when(engine, status) ? { text, level: row.level } : null);
  }
}

export function withdrawAlerts(context: ServiceContext, engine: Engine): void {
  for (const row of ALERTS) context.alert(idOf(engine, row), null);
}
