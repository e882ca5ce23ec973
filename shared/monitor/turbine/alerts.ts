import {
  HEALTH_PARTS,
  isHealthFault,
  offConditionText,
  phaseOf,
  signalOf,
  type FieldName,
} from '../../protocols/jetcat/index';
import type { AlertRule } from '../alert';
import { stale, valueIs } from '../alerts/conditions';
import { alertOn, watching } from '../alerts/limit';
import { channelSignal } from '../channels/formula';
import { COLD_EGT, POSSIBLE_EGT } from './flame';
import { limitsOnChannels, watchedLimits } from './limits';
import { entryOf, type TurbineConfig } from './options';
import type { History, Turbine } from './turbine';

export function turbineAlerts(
  { number, spec }: Turbine,
  history: History,
  config: TurbineConfig,
): AlertRule[] {
  const signal = (field: FieldName): string => signalOf(number, field);
  const limits = watchedLimits(config, { number, spec });
  const onLimit = (
    name: string,
    text: string,
    hysteresis: number,
    delayMs: number,
  ): Omit<AlertRule, 'id'>[] =>
    alertOn(limits, name, (limit) => ({ text, delayMs, ...watching(limit, hysteresis) }));
  const { fault } = history;
  const running = valueIs(signal('state'), (state) => phaseOf(state) === 'running');
  const holdsSpeed = (): boolean => history.lit && history.hasBurnt === true && !history.runningDown;
  const isImpossible = (egt: number): boolean => egt < POSSIBLE_EGT.min || egt > POSSIBLE_EGT.max;

  const rows: Omit<AlertRule, 'id'>[] = [
    ...onLimit('egtWarning', 'EGT HIGH', 15, 1000),
    ...onLimit('startEgtWarning', 'HOT START', 15, 200),
    ...onLimit('overspeed', 'OVERSPEED', 500, 500),
    { text: 'FLAME-OUT', level: 'warning', when: () => history.runningDown === true, delayMs: 500 },
    {
      text: 'RPM SENSOR',
      level: 'caution',
      when: () => history.rpmFailed === true,
      during: running,
      delayMs: 500,
    },
    {
      text: 'EGT SENSOR',
      level: 'caution',
      // An engine that holds its speed is burning, whatever its probe says.
      when: valueIs(signal('egt'), (egt) => isImpossible(egt) || (holdsSpeed() && egt < COLD_EGT)),
      delayMs: 2000,
      clearMs: 2000,
    },
    ...onLimit('batteryCaution', 'BATTERY LOW', 0.2, 3000),
    ...onLimit('lowFuel', 'FUEL LOW', 2, 3000),
    {
      text: 'DATA LOST',
      level: 'warning',
      when: stale(signal('state')),
      during: () => history.lit,
      delayMs: 500,
    },
    {
      text: 'NO DATA',
      level: 'advisory',
      when: stale(signal('state')),
      during: () => !history.lit && !history.readdressed,
      delayMs: 500,
    },
    { text: 'ECU WARNING', level: 'caution', when: valueIs(signal('warnings'), (word) => word !== 0) },
    ...HEALTH_PARTS.map(({ name, part }) => ({
      text: `${part.toUpperCase()} FAULT`,
      level: 'caution' as const,
      when: valueIs(signal(name), isHealthFault),
      during: () => !history.readdressed,
    })),
  ];
  if (fault) {
    const reason = fault.code === null ? '' : `: ${offConditionText(fault.code).toUpperCase()}`;
    rows.push({
      text: `${fault.inStart ? 'START FAILED' : 'SHUT DOWN'}${reason}`,
      level: fault.inStart ? 'caution' : 'warning',
      when: () => history.fault === fault,
    });
  }
  // Control stops an engine of ours sooner than this. One that somebody else runs has only the alert.
  const pastStops = limitsOnChannels(config.limits, { number, spec }).map((limit, place) => ({
    id: `jetcat${number}.channelStop${place + 1}`,
    text: `${limit.signal.replace(channelSignal(''), '').toUpperCase()} PAST STOP LIMIT`,
    ...watching(limit),
    delayMs: 1000,
    clearMs: 2000,
  }));
  return [...rows, ...pastStops].map((row) => ({
    id: `jetcat${number}.${row.text}`,
    ...row,
    text: `${spec.name.toUpperCase()} ${row.text}`,
  }));
}

/** An engine that the configuration lists is expected on a JetCat link, whether or not it has been heard. */
export function unheardAlerts(config: TurbineConfig, heard: () => readonly Turbine[]): AlertRule[] {
  return config.engines.map((entry, index) => ({
    id: `turbine.listed${index + 1}`,
    text: `${(entry.name ?? `Turbine ${entry.address}`).toUpperCase()} NOT HEARD`,
    level: 'caution',
    when: () => !heard().some((turbine) => entryOf(config, turbine) === entry),
    during: ({ links }) => Object.values(links).some(({ protocol }) => protocol === 'jetcat'),
    delayMs: 10_000,
  }));
}
