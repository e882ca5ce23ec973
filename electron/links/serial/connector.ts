import { isCanFrame } from '#shared/protocols/protocol';
import type { PortFinder } from './port-finder';
import type { Connect } from '../reconnect';
import { OpenPort } from './port';

export function serialConnector(finder: PortFinder, configuredRate: number): Connect {
  // A device keeps a rate that it was told to change to, so the next connection uses it too.
  let baudRate = configuredRate;

  return async ({ receive, lost }) => {
    const data = (bytes: Uint8Array): void => receive(new Uint8Array(bytes));
    const port = await finder.open((path) => OpenPort.open(path, baudRate, { data, lost }));
    return {
      send: (payload) => !isCanFrame(payload) && port.write(payload),
      setBitrate: async (bitrate) => {
        baudRate = bitrate;
        await port.setBaudRate(bitrate);
      },
      check: () => port.check(),
      close: () => port.close(),
    };
  };
}
