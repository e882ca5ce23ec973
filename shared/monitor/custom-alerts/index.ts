import type { AlertRule } from '../alert';
import { watching } from '../alerts/limit';
import type { CustomAlert, AlertSections } from '../alerts/options';
import type { MonitorDefinition } from '../monitor';
import { customLimit } from './limits';

/** Keeps a value that hovers at its limit from raising the alert over and over. */
const CLEAR_MS = 2000;

function ruleFor(alert: CustomAlert): AlertRule {
  const { text, signal, when, limit, level, delaySeconds, during } = alert;
  return {
    // Not its place in the list: editing or removing another alert must not disturb this one.
    id: ['custom', signal, when, limit, level, during, text].join(':'),
    text: text.toUpperCase(),
    ...watching(customLimit(alert)),
    delayMs: delaySeconds * 1000,
    clearMs: CLEAR_MS,
  };
}

export const customAlerts: MonitorDefinition<AlertSections> = {
  signals: {},
  create(context) {
    context.addAlerts(context.config.alerts.custom.map(ruleFor));
    return {};
  },
};
