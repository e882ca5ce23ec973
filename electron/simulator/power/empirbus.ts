import {
  addressClaim,
  CHANNEL,
  EMPIRBUS_MANUFACTURER,
  encodeInstance,
  GLOBAL_ADDRESS,
  instanceOf,
  nmeaFrame,
  nodeName,
  PGN,
  readAddressClaim,
  readInstance,
  readIsoRequest,
} from '#shared/protocols/empirbus/index';
import { isCanFrame, type CanFrame, type Payload } from '#shared/protocols/protocol';
import { isDue, wander, type SimulatedDevice, type Transmit } from '../scenario';

/** What happens at the unit at some moment. Channels count from 1. */
export interface EmpirbusIncident {
  readonly trippedChannel?: number;
  /** A channel whose load has gone open circuit. */
  readonly openChannel?: number;
  /** The fan's own button on the unit is down. */
  readonly fanButton?: boolean;
  readonly poweredOff?: boolean;
}

const ADDRESS = 32;
const NAME = nodeName({
  uniqueNumber: 4711,
  manufacturer: EMPIRBUS_MANUFACTURER,
  deviceFunction: 140,
  deviceClass: 30,
});
const HEARTBEAT = nmeaFrame(7, 126993, ADDRESS, [0x60, 0xea, 0, 0xff, 0xff, 0xff, 0xff, 0xff]);
const HEARTBEAT_PERIOD_MS = 60_000;
const FULL_BRIGHTNESS = 1000;

interface Outputs {
  brightness: number;
  fan: boolean;
  channels: boolean[];
}

const powerUpOutputs = (): Outputs => ({
  brightness: 600,
  fan: false,
  channels: [true, true, false, false, false],
});

/**
 * An EmpirBus NXT programmed as `POWER_CONFIG` describes. Instances 0 and 1 are the vendor's own example: a dimmer
 * and a fan that toggles on a pulse. Instance 2 has steady outputs, reported as channels on 3. 4 has two sensors.
 */
export class SimulatedEmpirbus implements SimulatedDevice {
  readonly protocol = 'empirbus';
  private outputs = powerUpOutputs();
  private incident: EmpirbusIncident = { poweredOff: true };
  private t = 0;
  private readonly sent = new Map<number, string>();

  constructor(private readonly incidentAt: (t: number) => EmpirbusIncident = () => ({})) {}

  step(t: number, transmit: Transmit): void {
    const before = this.incident;
    this.t = t;
    this.incident = this.incidentAt(t);
    if (this.incident.poweredOff) return;

    if (before.poweredOff) {
      this.outputs = powerUpOutputs();
      this.sent.clear();
      transmit(addressClaim(ADDRESS, NAME));
    }
    if (this.incident.fanButton && !before.fanButton) this.outputs.fan = !this.outputs.fan;
    if (isDue(t, HEARTBEAT_PERIOD_MS)) transmit(HEARTBEAT);
    this.reports().forEach((frame, index) => {
      if (this.sent.get(index) === frame.data.join()) return;
      this.sent.set(index, frame.data.join());
      transmit(frame);
    });
  }

  receive(payload: Payload, transmit: Transmit): void {
    if (!isCanFrame(payload) || this.incident.poweredOff) return;
    const request = readIsoRequest(payload);
    const asked =
      request && [GLOBAL_ADDRESS, ADDRESS].includes(request.destination) ? request.pgn : undefined;
    if (asked === PGN.empirbus) this.sent.clear();
    if (asked === PGN.addressClaim || readAddressClaim(payload)?.address === ADDRESS)
      transmit(addressClaim(ADDRESS, NAME));

    const instance = instanceOf(payload);
    if (instance === 0) {
      const { word1 = 0, bit8 } = readInstance(2, payload.data);
      this.outputs.brightness = Math.min(word1, FULL_BRIGHTNESS);
      if (bit8) this.outputs.fan = !this.outputs.fan;
    } else if (instance === 2) {
      const bits = readInstance(1, payload.data);
      this.outputs.channels = this.outputs.channels.map((_, index) => bits[`bit${index + 1}`] === 1);
    }
  }

  private channelStatus(channel: number, on: boolean): number {
    if (channel === this.incident.trippedChannel) return CHANNEL.fuseTripped;
    if (!on) return 0;
    return channel === this.incident.openChannel ? CHANNEL.on | CHANNEL.undercurrent : CHANNEL.on;
  }

  private reports(): CanFrame[] {
    const { brightness, fan, channels } = this.outputs;
    const cabinTenths = Math.round(215 + 8 * wander(this.t, 120_000, 4));
    const statuses = channels.map(
      (on, index) => [`channel${index + 1}`, this.channelStatus(index + 1, on)] as const,
    );
    return [
      encodeInstance(ADDRESS, 1, 2, { word1: brightness, word2: cabinTenths, bit8: Number(fan) }),
      encodeInstance(ADDRESS, 3, 5, Object.fromEntries(statuses)),
      encodeInstance(ADDRESS, 4, 1, {
        byte1: 138,
        byte2: Math.round(40 + 2 * wander(this.t, 60_000, 5)),
        bit1: 1,
        bit4: 1,
      }),
    ];
  }
}

/** Another maker's node that joins the bus at `joinsAt` and wants `address`. It gives way only to a lower NAME. */
export function rivalNode(address: number, name: bigint, joinsAt: number): SimulatedDevice {
  let state: 'absent' | 'holding' | 'beaten' = 'absent';
  return {
    protocol: 'empirbus',
    step(t, transmit) {
      if (state !== 'absent' || t < joinsAt) return;
      state = 'holding';
      transmit(addressClaim(address, name));
    },
    receive(payload, transmit) {
      if (state !== 'holding' || !isCanFrame(payload)) return;
      const claim = readAddressClaim(payload);
      if (claim?.address === address && claim.name < name) state = 'beaten';
      else if (claim?.address === address || readIsoRequest(payload)?.pgn === PGN.addressClaim)
        transmit(addressClaim(address, name));
    },
  };
}
