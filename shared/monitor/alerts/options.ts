import { z } from 'zod';
import { ALERT_LEVELS } from '../alert';

const alertText = z.string().trim().min(1);

const customAlertSchema = z.strictObject({
  text: alertText.max(32).describe('Names the thing and the trouble, as in CABIN CO HIGH.'),
  signal: z.string().describe('Any name that `crosscheck signals` lists, such as engine1.oilTemperature.'),
  when: z.enum(['above', 'below']).describe('The side of the limit that raises the alert.'),
  limit: z.number().describe('In the unit that `crosscheck signals` gives for the signal.'),
  level: z.enum(ALERT_LEVELS).default('caution').describe('A warning sounds until it is acknowledged.'),
  delaySeconds: z.number().min(0).max(600).default(2).describe('How long the limit must be passed first.'),
  during: z
    .enum(['always', 'engineRunning', 'airborne'])
    .default('always')
    .describe('The alert stays away at other times.'),
});

export type CustomAlert = z.output<typeof customAlertSchema>;

const overrideSchema = z.strictObject({
  text: alertText.max(80).describe('The alert as the screen words it.'),
  level: z.enum([...ALERT_LEVELS, 'off']).describe('Replaces its own level.'),
});

export const alertsSchema = z
  .strictObject({
    custom: z.array(customAlertSchema).max(100).default([]).meta({
      title: 'Your own alerts',
      description: 'Each watches one signal against one limit.',
    }),
    overrides: z.array(overrideSchema).max(100).default([]).meta({
      title: 'Changes to built-in alerts',
      description: 'Gives a built-in alert another level, or switches it off.',
    }),
  })
  .describe('Alerts of your own, and changes to the built-in ones.')
  .prefault({});

/** What the alerts read of the configuration. */
export interface AlertSections {
  readonly alerts: z.output<typeof alertsSchema>;
}
