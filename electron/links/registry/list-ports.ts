import type { Port, PortList } from '#shared/ipc/ports';
import { interfaceBitrate, interfaceState, listCanInterfaces } from '../socketcan/can-interface';
import { LinkFault } from '../reconnect';
import { listSerialPorts, usbIdOf, type SerialPortInfo } from '../serial/serialport';

/** Adapters that speak slcan, by USB vendor and product. */
const SLCAN_ADAPTERS: Readonly<Record<string, string>> = {
  'ad50:60c4': 'CANable',
  '16d0:117e': 'CANable 2',
  '0403:ffa8': 'Lawicel CANUSB',
};

/** CAN interfaces first, then USB adapters, then the machine's own ports. */
export async function listPorts(listSerial = listSerialPorts): Promise<PortList> {
  const interfaces = await Promise.all(listCanInterfaces().map(describeInterface));
  try {
    const serial = (await listSerial()).sort(
      (a, b) =>
        Number(!a.vendorId) - Number(!b.vendorId) || a.path.localeCompare(b.path, 'en', { numeric: true }),
    );
    return { ports: [...interfaces, ...serial.map(describeSerialPort)], problems: [] };
  } catch (fault) {
    if (!(fault instanceof LinkFault)) throw fault;
    return { ports: interfaces, problems: [`${fault.message}. ${fault.remedy ?? ''}`.trim()] };
  }
}

async function describeInterface(address: string): Promise<Port> {
  const bitrate = await interfaceBitrate(address);
  const rate = bitrate === undefined ? '' : `, ${bitrate / 1000} kbit/s`;
  return { address, kinds: ['socketcan'], description: `CAN interface, ${interfaceState(address)}${rate}` };
}

function describeSerialPort(port: SerialPortInfo): Port {
  const { path, manufacturer, serialNumber } = port;
  const usbId = usbIdOf(port);
  const adapter = SLCAN_ADAPTERS[usbId ?? ''];
  return {
    address: path,
    kinds: adapter ? ['slcan', 'serial'] : ['serial', 'slcan'],
    description: adapter ?? manufacturer ?? (usbId ? `USB device ${usbId}` : 'Serial port'),
    ...(serialNumber ? { serialNumber } : {}),
  };
}
