import type { SignalTable } from '../../signals/signal';
import type { SerialProtocol } from '../protocol';
import { decodeCommand } from './commands';
import { createDecoder } from './decoder';
import { FIELDS } from './fields';
import { emptyFrame, readFrames } from './framing';
import { layoutOf, MESSAGES } from './messages';
import { explainJetcat } from './mistakes';

export * from './commands';
export { addressOf, signalOf } from './decoder';
export { FIELDS, type FieldName, type Telemetry } from './fields';
export * from './framing';
export * from './messages';
export * from './states';
export * from './words';

/** A reading lives as long as the message that brought it. The catalogue gives the longest. */
const signals: SignalTable = Object.fromEntries(
  Object.entries(FIELDS).map(([field, { label, quantity, text }]) => {
    const carriers = Object.values(MESSAGES).filter(({ fields }) =>
      fields.some(({ name }) => name === field),
    );
    const lifetimeMs = Math.max(...carriers.map((message) => message.lifetimeMs));
    return [`jetcat#.${field}`, { label, quantity, lifetimeMs, ...(text && { stateName: text }) }];
  }),
);

/** Noise has next to no chance of a known descriptor with its own length and the right CRC, so one packet will do. */
function recognises(sample: readonly Uint8Array[]): boolean {
  const frame = emptyFrame();
  let found = false;
  for (const chunk of sample) {
    readFrames(frame, chunk, (packet) => {
      if (packet && (typeof layoutOf(packet) === 'object' || decodeCommand(packet))) found = true;
    });
  }
  return found;
}

export const jetcat: SerialProtocol = {
  id: 'jetcat',
  title: 'JetCat ECU',
  medium: 'serial',
  // Maintenance changes the port's baud rate, and a stop must not wait on a network.
  linkKinds: ['serial'],
  bitrate: 115_200,
  signals,
  expected: MESSAGES.live.fields.map(({ name }) => `jetcat#.${name}`),
  equipment: ['turbine'],
  createDecoder,
  recognises,
  explain: explainJetcat,
};
