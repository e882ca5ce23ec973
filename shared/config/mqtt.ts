import { z } from 'zod';

export const MOST_MQTT_SIGNALS = 500;

/** It has no room for a password, since a configuration goes into recordings, exports and pages. */
const BROKER = /^mqtts?:\/\/([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?\/?$/i;

export const mqttSchema = z
  .strictObject({
    broker: z
      .string()
      .refine(
        (url) => BROKER.test(url),
        'write mqtt://HOST:PORT or mqtts://HOST:PORT; a password goes in mqtt-password.txt in the data folder',
      )
      .optional()
      .describe('mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS. With none, nothing is published.'),
    username: z.string().min(1).max(200).optional().describe('The password is kept apart from the profile.'),
    caFile: z
      .string()
      .min(1)
      .optional()
      .describe('A PEM file of the certificates to trust for TLS, from the data folder.'),
    name: z
      .string()
      .min(1)
      .max(60)
      .optional()
      .describe('Takes the place of the profile’s name in topics, to tell benches apart.'),
    rateHz: z.number().min(0.01).max(10).default(1).describe('How often each signal is published.'),
    signals: z
      .array(z.string().min(1).max(200))
      .max(MOST_MQTT_SIGNALS)
      .default([])
      .describe('Signals, or their first parts, such as engine1. With none, what the instruments show.'),
    alerts: z.boolean().default(true).describe('Publishes the alerts too.'),
  })
  .describe('Publishing to an MQTT broker.')
  .prefault({});

export type MqttConfig = z.output<typeof mqttSchema>;
