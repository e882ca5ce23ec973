import type { CustomAlert } from '../alerts/options';
import type { Condition, Readings } from '../alert';
import { valueIs } from '../alerts/conditions';
import type { Limit } from '../alerts/limit';

function anySet(...signals: string[]): Condition<Readings> {
  const conditions = signals.map((signal) => valueIs(signal, (flag) => flag === 1));
  return (readings, active) => {
    const answers = conditions.map((condition) => condition(readings, active));
    return answers.includes(true) || (answers.includes(false) ? false : undefined);
  };
}

const PHASES: Record<CustomAlert['during'], Pick<Limit, 'during' | 'words'>> = {
  always: {},
  engineRunning: { during: anySet('engine1.running', 'engine2.running'), words: 'running' },
  airborne: { during: anySet('flight.airborne'), words: 'in flight' },
};

export function customLimit({ text, signal, when, limit, level, during }: CustomAlert): Limit {
  return { name: text, owner: text, signal, side: when, level, value: limit, ...PHASES[during] };
}
