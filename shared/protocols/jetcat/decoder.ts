import { ok } from '../../signals/reading';
import type { Decode, DecoderContext, DecoderSink, Outcome } from '../protocol';
import { FIELDS, readWire, type Field, type FieldName } from './fields';
import { emptyFrame, readFrames, type Packet } from './framing';
import { layoutOf } from './messages';

/** Signals go by address. Where a second port uses an address again, its engine 1 is `jetcat1001`. */
const PORT_STRIDE = 1000;

export function addressOf(engineNumber: number): number {
  return engineNumber % PORT_STRIDE;
}

export function signalOf(engineNumber: number, field: FieldName): string {
  return `jetcat${engineNumber}.${field}`;
}

export function createDecoder(context: DecoderContext): Decode<Uint8Array> {
  const frame = context.memory(emptyFrame());

  function decodePacket(packet: Packet, sink: DecoderSink): Outcome {
    const layout = layoutOf(packet);
    if (typeof layout === 'string') return layout;
    const engineNumber = packet.address + PORT_STRIDE * context.claim(packet.address);
    const origin = { lifetimeMs: layout.lifetimeMs };
    for (const { name, offset } of layout.fields) {
      const field: Field = FIELDS[name];
      const value = readWire(field, packet.data, offset);
      sink.reading(signalOf(engineNumber, name), ok(value, field.text?.(value)), origin);
    }
    return 'decoded';
  }

  return (chunk, sink) =>
    readFrames(frame, chunk, (packet) => sink.endFrame(packet ? decodePacket(packet, sink) : 'damaged'));
}
