import { BUILT_IN_CATALOGUE, catalogueOf } from '../config/catalogue';
import { completeConfig, type ConfigInput } from '../config/schema';
import { openDecoder, type DecoderSink, type OutcomeCounts, type Payload } from '../protocols/protocol';
import { findProtocol, PROTOCOLS } from '../protocols/registry/index';
import type { Reading } from '../signals/reading';
import type { SignalDefinition } from '../signals/signal';

export * as empirbus from '../protocols/empirbus/index';
export * as jetcat from '../protocols/jetcat/index';
export * as kanardia from '../protocols/kanardia/index';
export * as pdu from '../protocols/pdu/index';
export * as rotax from '../protocols/rotax/index';
export type { CanFrame, OutcomeCounts, Payload } from '../protocols/protocol';
export type { Reading, Status } from '../signals/reading';
export type { ConfigInput };

/** A built-in signal's label, quantity and lifetime. */
export function describeSignal(signal: string): SignalDefinition | undefined {
  return BUILT_IN_CATALOGUE.describe(signal);
}

export type SignalReading = Reading & { readonly signal: string; readonly unit: string };

export interface Decoder {
  /**
   * Takes one CAN frame, or serial bytes cut anywhere, and gives the readings that it completes. Bad input
   * is counted and never throws. `t` is the time of arrival, in monotonic milliseconds.
   */
  decode(payload: Payload, t?: number): SignalReading[];
  readonly counts: Readonly<OutcomeCounts>;
}

/** A decoder for one bus or port. Only EmpirBus needs `config`, for the data model of each instance. */
export function createDecoder(protocolId: string, config: ConfigInput = {}): Decoder {
  const protocol = findProtocol(protocolId);
  if (!protocol) {
    throw new RangeError(
      `unknown protocol "${protocolId}"; choose from ${PROTOCOLS.map(({ id }) => id).join(', ')}`,
    );
  }
  const complete = completeConfig(config);
  const catalogue = catalogueOf(complete);
  const decode = openDecoder(protocol, complete);
  const counts = { decoded: 0, ignored: 0, damaged: 0 };
  const readings: SignalReading[] = [];
  const sink: DecoderSink = {
    reading: (signal, reading) => readings.push({ signal, ...reading, unit: catalogue.heldUnit(signal) }),
    confirm: () => undefined,
    row: () => undefined,
    endFrame: (outcome) => counts[outcome]++,
  };
  return {
    counts,
    decode(payload, t = 0) {
      decode(payload, sink, t);
      return readings.splice(0);
    },
  };
}
