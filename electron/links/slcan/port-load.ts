import type { Finding } from '#shared/protocols/protocol';
import { usbIdOf, type SerialPortInfo } from '../serial/serialport';

const BITS_PER_BYTE = 10;
const PERIOD_MS = 2000;
const NEARLY_FULL = 0.85;
/** More than a UART could carry shows a USB adapter, to which the baud rate means nothing. */
const MORE_THAN_FULL = 1.1;
/** One such period may be no more than a backlog. */
const PERIODS_OF_PROOF = 2;
/** CANable, CANable 2 and USBtin, which have no UART. */
const NATIVE_USB = new Set<string | undefined>(['ad50:60c4', '16d0:117e', '04d8:000a']);

/** Notices a serial port that is too slow for the bus behind it. The adapter drops frames without a word. */
export class PortLoad {
  private bytes = 0;
  private since = performance.now();
  private full = false;
  private overfullPeriods = 0;

  constructor(private readonly baudRate: number) {}

  count(bytes: number): void {
    this.bytes += bytes;
  }

  review(now: number, port?: SerialPortInfo): Finding | undefined {
    if (now - this.since >= PERIOD_MS) this.endPeriod(now);
    const ignoresRate = this.overfullPeriods >= PERIODS_OF_PROOF || NATIVE_USB.has(port && usbIdOf(port));
    if (ignoresRate || !this.full) return undefined;
    return {
      problem: `The port is full at ${this.baudRate} baud, which is too low for this bus: frames may be lost`,
      remedy:
        "Raise the baud rate in the adapter, and the link's to match. An adapter with no UART needs only the link's.",
    };
  }

  private endPeriod(now: number): void {
    const share = (this.bytes * BITS_PER_BYTE * 1000) / (now - this.since) / this.baudRate;
    this.bytes = 0;
    this.since = now;
    this.full = share >= NEARLY_FULL && share <= MORE_THAN_FULL;
    if (this.overfullPeriods < PERIODS_OF_PROOF)
      this.overfullPeriods = share > MORE_THAN_FULL ? this.overfullPeriods + 1 : 0;
  }
}
