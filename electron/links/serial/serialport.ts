import { messageOf } from '#shared/errors';
import { LinkFault } from '../reconnect';

export interface SerialPortInfo {
  readonly path: string;
  readonly manufacturer?: string;
  readonly serialNumber?: string;
  readonly vendorId?: string;
  readonly productId?: string;
  /** Differs between the ports of one adapter, which share a serial number. */
  readonly pnpId?: string;
}

export function usbIdOf({ vendorId, productId }: SerialPortInfo): string | undefined {
  return vendorId && `${vendorId}:${productId ?? ''}`.toLowerCase();
}

export interface Poller {
  once(event: 'readable', listener: (error: Error | null) => void): void;
}

export interface PortBinding {
  /** Windows has none. */
  readonly poller?: Poller;
  readonly fd: number | null;
  readonly isOpen: boolean;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  update(options: { baudRate: number }): Promise<void>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** The layer under serialport's stream, which queues writes without limit. Its package exports no types. */
interface SerialDriver {
  list(): Promise<SerialPortInfo[]>;
  open(options: { path: string; baudRate: number }): Promise<PortBinding>;
}

export async function loadSerialDriver(): Promise<SerialDriver> {
  const { SerialPort } = await import('serialport');
  return SerialPort.binding as SerialDriver;
}

export async function listSerialPorts(): Promise<SerialPortInfo[]> {
  try {
    return await (await loadSerialDriver()).list();
  } catch (error) {
    const cause = messageOf(error);
    const remedy = cause.includes('udevadm') ? 'Install udevadm with `sudo apt install udev`.' : undefined;
    throw new LinkFault(`Serial ports cannot be listed: ${cause}`, remedy);
  }
}
