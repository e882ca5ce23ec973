import {
  ASKED_LIFETIME_MS,
  CHANNEL,
  circuitValue,
  MODEL_FIELDS,
  placeSignal,
  withoutTrouble,
} from '../../protocols/empirbus/index';
import {
  samePlace,
  type CircuitConfig,
  type EmpirbusConfig,
  type Place,
} from '../../protocols/empirbus/options';
import { hasValue, ok } from '../../signals/reading';
import type { AlertRule } from '../alert';
import { valueIs } from '../alerts/conditions';
import { watching } from '../alerts/limit';
import type { MonitorContext, MonitorDefinition } from '../monitor';
import { circuitLimits, circuitSignal } from './limits';
import { CIRCUITS_SILENT, instancesTopic } from './messages';
import type { PowerSections } from './options';

const LIMIT_DELAY_MS = 2000;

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

function limitAlerts(circuit: CircuitConfig, index: number): AlertRule[] {
  return circuitLimits(circuit, index).map((limit) => {
    const trouble = limit.side === 'below' ? 'LOW' : 'HIGH';
    return {
      id: `circuit:${circuit.name}:${trouble}`,
      text: `${circuit.name.toUpperCase()} ${trouble}`,
      ...watching(limit),
      delayMs: LIMIT_DELAY_MS,
      clearMs: LIMIT_DELAY_MS,
    };
  });
}

function silenceAlert({ config }: MonitorContext<PowerSections>): AlertRule {
  const watched = config.empirbus.circuits.flatMap(({ feedback }) => (feedback ? placeSignal(feedback) : []));
  return {
    id: CIRCUITS_SILENT,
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

export const circuitMonitor: MonitorDefinition<PowerSections> = {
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
