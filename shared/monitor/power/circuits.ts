import { samePlace, type CircuitConfig, type EmpirbusConfig, type Place } from '../../config/empirbus';
import { instancesTopic } from '../../ipc/power';
import {
  ASKED_LIFETIME_MS,
  CHANNEL,
  circuitValue,
  MODEL_FIELDS,
  placeSignal,
  withoutTrouble,
} from '../../protocols/empirbus/index';
import { hasValue, ok } from '../../signals/reading';
import type { AlertRule } from '../alerts/alert';
import { above, below, valueIs } from '../alerts/conditions';
import type { MonitorContext, MonitorDefinition } from '../monitor';

const LIMIT_DELAY_MS = 2000;

/** Circuits are numbered from 1, in the order of the configuration. */
export function circuitSignal(index: number): string {
  return `circuit${index + 1}.value`;
}

function channelAlerts({ instances, circuits }: EmpirbusConfig): AlertRule[] {
  const channels = instances
    .filter(({ model }) => model === 5)
    .flatMap(({ instance, name = `Instance ${instance}` }) =>
      MODEL_FIELDS[5].map(({ name: field }, index): [Place, string] => [
        { instance, field },
        `${name} ch ${index + 1}`,
      ]),
    );
  return channels.flatMap(([place, unnamed]) => {
    const name = circuits.find(({ feedback }) => samePlace(feedback, place))?.name ?? unnamed;
    const rule = (trouble: string, mask: number): AlertRule => ({
      id: `${placeSignal(place)}:${trouble}`,
      text: `${name.toUpperCase()} ${trouble}`,
      level: 'caution',
      when: valueIs(placeSignal(place), (status) => (status & mask) !== 0),
    });
    return [rule('FUSE TRIPPED', CHANNEL.fuseTripped), rule('UNDERCURRENT', CHANNEL.undercurrent)];
  });
}

function limitAlerts({ name, kind, min, max }: CircuitConfig, index: number): AlertRule[] {
  const limits = [
    ['LOW', below, min],
    ['HIGH', above, max],
  ] as const;
  return limits.flatMap(([trouble, beyond, limit]) =>
    kind !== 'value' || limit === undefined
      ? []
      : {
          id: `circuit:${name}:${trouble}`,
          text: `${name.toUpperCase()} ${trouble}`,
          level: 'caution' as const,
          when: beyond(circuitSignal(index), limit),
          delayMs: LIMIT_DELAY_MS,
          clearMs: LIMIT_DELAY_MS,
        },
  );
}

function silenceAlert({ config }: MonitorContext): AlertRule {
  const watched = config.empirbus.circuits.flatMap(({ feedback }) => (feedback ? placeSignal(feedback) : []));
  return {
    id: 'empirbus:NO DATA',
    text: 'EMPIRBUS NO DATA',
    level: 'caution',
    delayMs: 2000,
    during: (board) => Object.values(board.links).some(({ protocol }) => protocol === 'empirbus'),
    when: (board) =>
      watched.some((signal) => {
        const { status } = board.get(signal);
        // A unit that is not asked owes no report until something changes.
        return (
          status === 'stale' ||
          (status === 'unavailable' && config.allowControl && board.now > ASKED_LIFETIME_MS)
        );
      }),
  };
}

export const circuitMonitor: MonitorDefinition = {
  signals: { 'circuit#.value': { label: 'Circuit #', quantity: 'number' } },
  create(context) {
    const { board, config } = context;
    const { circuits } = config.empirbus;
    context.addAlerts([
      ...channelAlerts(config.empirbus),
      ...circuits.flatMap(limitAlerts),
      silenceAlert(context),
    ]);
    return {
      resolve(set) {
        circuits.forEach((circuit, index) => {
          const { feedback } = circuit;
          if (!feedback) return;
          const reading = board.get(placeSignal(feedback));
          set(
            circuitSignal(index),
            hasValue(reading)
              ? ok(circuitValue(circuit, withoutTrouble(feedback, reading.value)), reading.text)
              : reading,
          );
        });
      },
      step: () => context.publish(instancesTopic, board.devices('empirbus')),
    };
  },
};
