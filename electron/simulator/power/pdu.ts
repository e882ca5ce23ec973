import {
  ALL_MEASUREMENTS,
  BROADCAST,
  DEFAULT_ADDRESS,
  encodeFirmware,
  encodeMeasurements,
  encodeOutputs,
  encodeSerialNumber,
  encodeSetting,
  MEASUREMENTS,
  PACKET,
  PAYLOAD_OUTPUT,
  pduHeader,
  POWER_UP,
  readSetting,
  settingOfPacket,
  settingProblem,
  type Measurements,
} from '#shared/protocols/pdu/index';
import { isCanFrame, type CanFrame, type Payload } from '#shared/protocols/protocol';
import { isDue, type SimulatedDevice, type Transmit } from '../scenario';
import { PduCircuit, type PduSettings, type PduTrouble } from './pdu-circuit';

export interface PduOptions {
  readonly serialNumber?: number;
  readonly settings?: Partial<PduSettings>;
  readonly trouble?: (t: number) => PduTrouble;
}

const USUAL_SETTINGS: PduSettings = {
  avionicsVoltage: 13.8,
  servoVoltage: 12,
  payloadVoltage: 24,
  batteryVoltage: 50.4,
  packetPeriod: 0.2,
  packetsStreamed: ALL_MEASUREMENTS,
  powerUp: POWER_UP.loadBalancing | POWER_UP.payloadShedding,
  address: DEFAULT_ADDRESS,
};

const FIRMWARE = { major: 1, minor: 2, day: 15, month: 3, year: 2021 };
const RESTART_MS = 500;

export class SimulatedPdu implements SimulatedDevice {
  readonly protocol = 'pdu';
  private readonly settings: PduSettings;
  private readonly circuit = new PduCircuit();
  private measurements: Measurements | undefined;
  private t = 0;
  private restartsUntil = 0;

  constructor(private readonly options: PduOptions = {}) {
    this.settings = { ...USUAL_SETTINGS, ...options.settings };
  }

  step(t: number, transmit: Transmit): void {
    this.t = t;
    const trouble = this.options.trouble?.(t) ?? {};
    if (trouble.rebooting) this.restart();
    this.measurements = this.circuit.step(t, this.settings, trouble);
    if (t >= this.restartsUntil && isDue(t, Math.round(this.settings.packetPeriod * 1000)))
      for (const frame of this.measure(this.settings.packetsStreamed)) transmit(frame);
  }

  receive(payload: Payload, transmit: Transmit): void {
    if (!isCanFrame(payload) || this.t < this.restartsUntil) return;
    const header = pduHeader(payload);
    if (!header || (header.address !== BROADCAST && header.address !== this.settings.address)) return;

    const { packet } = header;
    const { data } = payload;
    if (packet === PACKET.measurementRequest)
      for (const frame of this.measure(data[0] ?? ALL_MEASUREMENTS)) transmit(frame);
    else if (data.length > 0) this.set(packet, data);
    else if (packet === PACKET.reset) this.restart();
    else for (const frame of this.get(packet)) transmit(frame);
  }

  private restart(): void {
    this.circuit.reset();
    this.restartsUntil = this.t + RESTART_MS;
  }

  private measure(mask: number): CanFrame[] {
    return this.measurements ? encodeMeasurements(this.settings.address, this.measurements, mask) : [];
  }

  private get(packet: number): CanFrame[] {
    const { address } = this.settings;
    const setting = settingOfPacket(packet);
    if (setting) return [encodeSetting(address, setting, this.settings[setting])];
    if (packet === PACKET.outputs) return [encodeOutputs(address, this.circuit.payloadOn)];
    if (packet === PACKET.serialNumber)
      return [encodeSerialNumber(address, this.options.serialNumber ?? 1042)];
    if (packet === PACKET.firmware) return [encodeFirmware(address, FIRMWARE)];
    return packet < MEASUREMENTS.length ? this.measure(1 << packet) : [];
  }

  private set(packet: number, data: Uint8Array): void {
    if (packet === PACKET.outputs) this.circuit.switchPayload(((data[0] ?? 0) & PAYLOAD_OUTPUT) !== 0);
    const name = settingOfPacket(packet);
    const value = name && readSetting(name, data);
    if (name && value !== undefined && !settingProblem(name, value)) this.settings[name] = value;
  }
}
