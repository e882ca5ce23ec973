import { LIFETIME } from '../../signals/signal';
import { putValues } from '../fields';
import type { Decode, DecoderContext, DecoderSink, Outcome } from '../protocol';
import { readPackets, type Packet, type PartialPacket } from './framing';
import { ID, MESSAGES, type Health } from './messages';

const NO_AUTOPILOT = 8;
/** An antenna tracker and a ground station. */
const GROUND_TYPES = [5, 6];
const AUTOPILOT_COMPONENT = 1;
const SHORTEST_LIFETIME_MS = 1000;

interface State extends PartialPacket, Health {
  /** It is kept for the whole run, so that another aircraft on the same radio can never take its place. */
  aircraft?: { system: number; component: number };
  /** Until then, the systems that have said they are on the ground. */
  ground: number[];
  ecu?: number;
  attitude?: { at: number; gapMs: number };
}

export function createDecoder(context: Pick<DecoderContext, 'memory'>, wanted?: number): Decode<Uint8Array> {
  const state = context.memory<State>({ bytes: [], isLost: false, ground: [] });

  function isOurs({ system, component, id }: Packet, payload: DataView): boolean {
    if (!state.aircraft && (wanted ?? system) === system && !state.ground.includes(system)) {
      const isHeartbeat = id === ID.heartbeat;
      if (isHeartbeat && GROUND_TYPES.includes(payload.getUint8(4))) {
        if (component === AUTOPILOT_COMPONENT) state.ground.push(system);
      } else if (isHeartbeat ? payload.getUint8(5) !== NO_AUTOPILOT : component === AUTOPILOT_COMPONENT)
        state.aircraft = { system, component };
    }
    if (system !== state.aircraft?.system) return false;
    if (id !== ID.efi) return component === state.aircraft.component;
    return (state.ecu ??= payload.getUint32(0)) === payload.getUint32(0);
  }

  /** The rate is the user's setting, so attitude lives for three of the longest recent gaps. */
  function attitudeLifetime(t: number): number {
    const { at, gapMs } = state.attitude ?? { at: t, gapMs: SHORTEST_LIFETIME_MS };
    state.attitude = { at: t, gapMs: Math.min(Math.max(t - at, 0.99 * gapMs), LIFETIME.oneHertz / 3) };
    return Math.max(SHORTEST_LIFETIME_MS, Math.round(3 * state.attitude.gapMs));
  }

  const padded = new Uint8Array(256);
  const payload = new DataView(padded.buffer);

  function decode(packet: Packet, sink: DecoderSink, t: number): Outcome {
    const read = MESSAGES[packet.id];
    if (!read && packet.id !== ID.heartbeat) return 'ignored';
    padded.fill(0).set(packet.payload);
    if (!isOurs(packet, payload)) return 'ignored';
    const origin = packet.id === ID.attitude ? { lifetimeMs: attitudeLifetime(t) } : undefined;
    if (read) putValues(sink, 'mavlink', read(payload, state, sink), origin);
    return 'decoded';
  }

  return (chunk, sink, t) =>
    readPackets(state, chunk, (packet) => sink.endFrame(packet ? decode(packet, sink, t) : 'damaged'));
}
