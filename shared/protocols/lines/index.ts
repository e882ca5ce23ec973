import type { SignalTable } from '../../signals/signal';
import type { SerialProtocol } from '../protocol';
import { createDecoder } from './decoder';
import { columnSignal, DEFAULT_TIMEOUT_S, linesSchema, type LinesConfig } from './options';

function configuredSignals({ columns }: LinesConfig): SignalTable {
  return Object.fromEntries(
    columns.map(({ name, unit, timeoutS }) => [
      columnSignal(name),
      { label: name, quantity: 'number', unit: { symbol: unit }, lifetimeMs: timeoutS * 1000 },
    ]),
  );
}

export const lines = {
  id: 'lines',
  title: 'Sensor that prints lines',
  medium: 'serial',
  bitrate: 9600,
  options: linesSchema,
  signals: {
    'lines.column#': {
      label: 'Column #',
      quantity: 'number',
      unit: { symbol: '' },
      lifetimeMs: DEFAULT_TIMEOUT_S * 1000,
    },
  },
  configuredSignals,
  expected: [],
  createDecoder,
  // Nearly any text has numbers in it, so this protocol has to be asked for.
  recognises: () => false,
} as const satisfies SerialProtocol<LinesConfig>;
