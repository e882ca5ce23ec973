import type { CircuitConfig } from '../../protocols/empirbus/options';
import { addressOfUnit, linkOrdinalOfUnit, type Battery } from '../../protocols/pdu/index';
import { thoseSet, type Limit } from '../alerts/limit';
import type { PduConfig } from './options';

/** `PDU 2`, or `PDU 2 BUS 2` for the second of two that have the same address on separate links. */
export function pduName(unit: number): string {
  const address = addressOfUnit(unit);
  return unit === address ? `PDU ${address}` : `PDU ${address} BUS ${linkOrdinalOfUnit(unit)}`;
}

export function pduLimits(config: PduConfig, unit: number): Record<Battery | 'temperature', Limit> {
  const caution = { owner: pduName(unit), level: 'caution' } as const;
  const charge = (battery: Battery): Limit => ({
    ...caution,
    name: 'lowPercent',
    signal: `power${unit}.${battery}.remainingPercent`,
    side: 'below',
    value: config.lowPercent,
  });
  return {
    batteryA: charge('batteryA'),
    batteryB: charge('batteryB'),
    temperature: {
      ...caution,
      name: 'maxTemperature',
      signal: `pdu${unit}.temperature`,
      side: 'above',
      value: config.maxTemperature,
    },
  };
}

/** Circuits are numbered from 1, in the order of the configuration. */
export function circuitSignal(index: number): string {
  return `circuit${index + 1}.value`;
}

export function circuitLimits({ name, kind, min, max }: CircuitConfig, index: number): Limit[] {
  if (kind !== 'value') return [];
  const signal = circuitSignal(index);
  return thoseSet(name, [
    { name: 'min', signal, side: 'below', level: 'caution', value: min },
    { name: 'max', signal, side: 'above', level: 'caution', value: max },
  ]);
}
