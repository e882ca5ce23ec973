import {
  describeFaults,
  DEVICE_BITS,
  hasBit,
  LANES,
  laneSignal,
  measuredBy,
  MESSAGE_NAMES,
  OTHER_LANE,
  SENSOR_BITS,
  type FaultBits,
  type EngineNumber,
  type Lane,
  type MessageName,
} from '../../protocols/rotax/index';
import { degraded, FAULT, hasValue, ok, STALE, type Reading } from '../../signals/reading';

export const WORD_KINDS = ['sensor', 'device'] as const;
export type WordKind = (typeof WORD_KINDS)[number];

export function bitsOf(lane: Lane, kind: WordKind): FaultBits {
  return kind === 'sensor' ? SENSOR_BITS[lane] : DEVICE_BITS;
}

export const STATUS_WORDS = {
  sensor: { a: 'sensorStatusA', b: 'sensorStatusB' },
  device: { a: 'deviceStatusA', b: 'deviceStatusB' },
} as const;

/** The bit that flags each value's sensor, in the word of the lane that has the sensor. */
export const SENSOR_BIT: Partial<Record<MessageName, number | Readonly<Record<Lane, number>>>> = {
  manifoldPressure: 31,
  manifoldTemperature: 30,
  ecuVoltage: 23,
  boostPressure: 21,
  boostError: 21,
  ambientPressure: { a: 17, b: 14 },
  coolantTemperature: 16,
  egt1: 15,
  egt2: 14,
  egt3: 13,
  egt4: 12,
  throttle: 8,
  ambientTemperature: 6,
  oilPressure: 17,
  oilPressureAbsolute: 17,
  oilTemperature: 16,
};

export const CRANK_SENSOR_BITS = [25, 20] as const;

/** Less than the air's pressure at any height that these engines reach, and more than two samples differ by. */
export const THINNEST_AIR = 200;

type Names = Record<MessageName, string>;

/** What one engine's two lanes say, read with the ECU's own fault flags in mind. It keeps no state. */
export class Ecu {
  readonly signals: Readonly<Record<Lane, Names>>;

  constructor(
    private readonly get: (signal: string) => Reading,
    readonly engine: EngineNumber,
    readonly turbo: boolean,
  ) {
    const names = (lane: Lane): Names =>
      Object.fromEntries(MESSAGE_NAMES.map((name) => [name, laneSignal({ engine, lane }, name)])) as Names;
    this.signals = { a: names('a'), b: names('b') };
  }

  /** As the lane sent it. When a lane's rpm stops coming, its slower values are as old, and go with it. */
  sent(lane: Lane, name: MessageName): Reading {
    const signals = this.signals[lane];
    return this.get(signals.rpm).status === 'stale' ? STALE : this.get(signals[name]);
  }

  isOn(lane: Lane): boolean {
    return hasValue(this.sent(lane, 'rpm')) || hasValue(this.sent(lane, 'ecuVoltage'));
  }

  /** The word that describes a lane. Both lanes send it, and a bit that is set in either copy counts. */
  word(lane: Lane, kind: WordKind): Reading {
    const own = this.sent(lane, STATUS_WORDS[kind][lane]);
    const relayed = this.sent(OTHER_LANE[lane], STATUS_WORDS[kind][lane]);
    if (!hasValue(own)) return hasValue(relayed) ? relayed : own;
    if (!hasValue(relayed) || relayed.value === own.value) return own;
    const either = (own.value | relayed.value) >>> 0;
    return ok(either, describeFaults(bitsOf(lane, kind), either));
  }

  /** A value whose sensor is flagged is a fault, whatever number came with it. */
  value(lane: Lane, name: MessageName): Reading {
    const reading = this.sent(lane, name);
    if (reading.status === 'stale') return reading;
    if (name === 'rpm') return this.checkedRpm(lane, reading);
    const owner = measuredBy(name, this.turbo);
    const flagged =
      this.isFlagged(owner === 'each' ? lane : owner, name) ||
      (name === 'ambientPressure' && this.isFlagged(lane, name));
    return flagged ? FAULT : reading;
  }

  /** Whether the compensated oil pressure has turned absolute. Only the absolute one beside it can tell. */
  isOilAbsolute(lane: Lane): boolean | undefined {
    const compensated = this.value(lane, 'oilPressure').value;
    const absolute = this.value(lane, 'oilPressureAbsolute').value;
    return compensated === null || absolute === null
      ? undefined
      : Math.abs(absolute - compensated) < THINNEST_AIR;
  }

  /** The lanes in the order to take a value from: the one that measures it first. */
  lanesFor(name: MessageName): readonly Lane[] {
    return measuredBy(name, this.turbo) === 'b' ? ['b', 'a'] : LANES;
  }

  private isFlagged(lane: Lane, name: MessageName): boolean {
    const bit = SENSOR_BIT[name];
    if (bit === undefined) return false;
    return hasBit(this.word(lane, 'sensor').value ?? 0, typeof bit === 'number' ? bit : bit[lane]);
  }

  /** A lane has two crank sensors, and either gives it the engine's speed. */
  private checkedRpm(lane: Lane, reading: Reading): Reading {
    const word = this.word(lane, 'sensor').value ?? 0;
    const failed = CRANK_SENSOR_BITS.filter((bit) => hasBit(word, bit)).length;
    if (failed === CRANK_SENSOR_BITS.length) return FAULT;
    return failed > 0 && hasValue(reading) ? degraded(reading.value, 'One crank sensor has failed') : reading;
  }
}
