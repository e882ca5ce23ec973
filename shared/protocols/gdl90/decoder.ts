import { GPS_FIX } from '../../signals/gps';
import { FAULT, ok, type Reading } from '../../signals/reading';
import { POSITION_REPORTS, RECEIVERS } from '../../signals/traffic';
import { FOOT, KNOT, STANDARD_GRAVITY } from '../../signals/units';
import { putValues, scaled } from '../fields';
import type { Decode, DecoderContext, DecoderSink } from '../protocol';
import type { Gdl90Values } from './fields';
import { readFrames, type PartialFrame } from './framing';
import { DIRECTION, readReport } from './report';

interface State extends PartialFrame {
  seaLevel: boolean;
  fixed: boolean;
  ownIdentity?: string;
}

interface Reader {
  readonly state: State;
  readonly sink: DecoderSink;
  readonly receiver: () => string;
}

const NO_FIX = ok(GPS_FIX.none, 'no fix');

const signedAt = (message: DataView, offset: number, factor: number): number | null =>
  message.getInt16(offset) === 0x7fff ? null : message.getInt16(offset) * factor;
const unsignedAt = (message: DataView, offset: number): number | null =>
  message.getUint16(offset) === 0xffff ? null : message.getUint16(offset);

/** Leaves out what is absent, so that it does not blank what another message of the same device has. */
const present = (values: Record<string, number | Reading | null>): Gdl90Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));

function heartbeat(message: DataView, { state, sink, receiver }: Reader): Gdl90Values {
  const flags = message.getUint8(2);
  const seconds = flags & 1 ? (flags >> 7) * 0x10000 + message.getUint16(3, true) : null;
  state.fixed = (message.getUint8(1) & 0x80) !== 0;
  sink.time?.(state.fixed ? scaled(seconds, 1000) : null);
  sink.row(RECEIVERS, receiver(), { working: true, ownIdentity: state.ownIdentity });
  return { utcTime: seconds, fix: state.fixed ? undefined : NO_FIX };
}

function ownship(message: DataView, { state, sink, receiver }: Reader): Gdl90Values {
  const { target, isPlaced, direction } = readReport(message);
  const { latitude, longitude, groundSpeed, pressureAltitude, verticalSpeed, track } = target;
  if (state.ownIdentity !== target.identity)
    sink.row(RECEIVERS, receiver(), { working: true, ownIdentity: target.identity });
  state.ownIdentity = target.identity;
  const place =
    isPlaced && state.fixed
      ? { fix: ok(GPS_FIX.threeD, 'fix'), latitude, longitude, groundSpeed }
      : { fix: NO_FIX, latitude: FAULT, longitude: FAULT, groundSpeed: FAULT };
  return {
    ...place,
    pressureAltitude,
    verticalSpeed,
    track: direction === DIRECTION.track ? track : null,
    magneticHeading: direction === DIRECTION.magneticHeading ? track : undefined,
    trueHeading: direction === DIRECTION.trueHeading ? track : undefined,
  };
}

function traffic(message: DataView, { state, sink, receiver }: Reader): Gdl90Values {
  const { target, isPlaced } = readReport(message);
  // In a busy sky a real echoUAT's heartbeats go missing for up to 8 s, while its traffic keeps coming.
  sink.row(RECEIVERS, receiver(), { working: true, ownIdentity: state.ownIdentity });
  if (isPlaced) sink.row(POSITION_REPORTS, target.identity, target);
  return {};
}

function gpsHeight(message: DataView, { state }: Reader): Gdl90Values {
  const height = signedAt(message, 1, 5 * FOOT);
  return { seaLevelHeight: state.seaLevel ? height : null, ellipsoidHeight: state.seaLevel ? null : height };
}

function foreFlightId(message: DataView, { state }: Reader): Gdl90Values {
  state.seaLevel = (message.getUint32(35) & 1) === 1;
  return {};
}

function foreFlightAttitude(message: DataView): Gdl90Values {
  const word = unsignedAt(message, 6);
  const heading = word === null ? null : ((word << 17) >> 17) / 10;
  return {
    roll: signedAt(message, 2, 0.1),
    pitch: signedAt(message, 4, 0.1),
    ...present({
      [(word ?? 0) & 0x8000 ? 'magneticHeading' : 'trueHeading']: heading,
      ias: scaled(unsignedAt(message, 8), KNOT),
      tas: scaled(unsignedAt(message, 10), KNOT),
    }),
  };
}

function levilAttitude(message: DataView): Gdl90Values {
  const altitude = unsignedAt(message, 18);
  return {
    roll: signedAt(message, 4, 0.1),
    pitch: signedAt(message, 6, 0.1),
    gyroHeading: signedAt(message, 8, 0.1),
    // Stratux counts the ball to the left, and negates that as it sends.
    slip: signedAt(message, 10, 0.1),
    turnRate: signedAt(message, 12, 0.1),
    load: signedAt(message, 14, 0.1 * STANDARD_GRAVITY),
    ...present({ ias: signedAt(message, 16, 0.1 * KNOT) }),
    ahrsAltitude: altitude === null ? null : (altitude - 5000) * FOOT,
    ahrsClimb: signedAt(message, 20, FOOT / 60),
  };
}

/** A maker's own id may be another maker's too, so there a wrong length is not damage. */
const MESSAGES = [
  { opening: [0], length: 7, read: heartbeat },
  { opening: [10], length: 28, read: ownship },
  { opening: [11], length: 5, read: gpsHeight },
  { opening: [20], length: 28, read: traffic },
  { opening: [0x65, 0], length: 39, read: foreFlightId },
  { opening: [0x65, 1], length: 12, read: foreFlightAttitude },
  { opening: [0x4c, 0x45, 1, 1], length: 24, read: levilAttitude },
];

export function createDecoder(
  context: Pick<DecoderContext, 'memory'> & Partial<Pick<DecoderContext, 'claim'>>,
): Decode<Uint8Array> {
  const state = context.memory<State>({ bytes: [], escaped: false, seaLevel: false, fixed: true });
  const receiver = (): string => `gdl90-${context.claim?.(0) ?? 0}`;
  return (chunk, sink) =>
    readFrames(state, chunk, (message) => {
      if (!message) return sink.endFrame('damaged');
      const kind = MESSAGES.find(({ opening }) =>
        opening.every((byte, at) => at < message.byteLength && message.getUint8(at) === byte),
      );
      if (kind?.length !== message.byteLength)
        return sink.endFrame(kind?.opening.length === 1 ? 'damaged' : 'ignored');
      putValues(sink, 'gdl90', kind.read(message, { state, sink, receiver }));
      sink.endFrame('decoded');
    });
}
