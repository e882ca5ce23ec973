import type { CustomAlert } from '../../config/alerts';
import type { AlertRule, Condition } from '../alerts/alert';
import { above, below, valueIs } from '../alerts/conditions';
import type { MonitorDefinition } from '../monitor';

/** Keeps a value that hovers at its limit from raising the alert over and over. */
const CLEAR_MS = 2000;

function anySet(...signals: string[]): Condition {
  const conditions = signals.map((signal) => valueIs(signal, (flag) => flag === 1));
  return (board, active) => {
    const answers = conditions.map((condition) => condition(board, active));
    return answers.includes(true) || (answers.includes(false) ? false : undefined);
  };
}

const PHASES: Record<CustomAlert['during'], Condition | undefined> = {
  always: undefined,
  engineRunning: anySet('engine1.running', 'engine2.running'),
  airborne: anySet('flight.airborne'),
};

function ruleFor({ text, signal, when, limit, level, delaySeconds, during }: CustomAlert): AlertRule {
  return {
    // Not its place in the list: editing or removing another alert must not disturb this one.
    id: ['custom', signal, when, limit, level, during, text].join(':'),
    text: text.toUpperCase(),
    level,
    when: { above, below }[when](signal, limit),
    during: PHASES[during],
    delayMs: delaySeconds * 1000,
    clearMs: CLEAR_MS,
  };
}

export const customAlerts: MonitorDefinition = {
  signals: {},
  create(context) {
    context.addAlerts(context.config.alerts.custom.map(ruleFor));
    return {};
  },
};
