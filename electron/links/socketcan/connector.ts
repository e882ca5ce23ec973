import type { Message, RawChannel } from 'socketcan';
import { isCanFrame, type CanFrame } from '#shared/protocols/protocol';
import { bringUpLine, interfaceState, listCanInterfaces } from './can-interface';
import { LinkFault, type Connect, type ConnectionEvents } from '../reconnect';

export function socketcanConnector(name: string, bitrate: number): Connect {
  const check = (): void => checkInterface(name, bitrate);

  return async (events) => {
    const channel = await openChannel(name, check);
    const isRunning = listen(channel, name, events);
    channel.start();

    return {
      check,
      send: (payload) =>
        isCanFrame(payload) &&
        channel.send({ id: payload.id, ext: payload.extended, data: Buffer.from(payload.data) }) > 0,
      close: async () => {
        // Stopping inside the channel's own callback would free what that callback is still using.
        await new Promise(setImmediate);
        if (isRunning()) channel.stop();
      },
    };
  };
}

/**
 * The library closes a socket only when its channel is collected, and never lets go of a listener. So the
 * listeners must share no closure with anything that uses the channel, or each reconnection would leak a socket.
 */
function listen(channel: RawChannel, name: string, { receive, lost }: ConnectionEvents): () => boolean {
  let running = true;
  channel.addListener('onMessage', (message) => receive(frameOf(message)));
  channel.addListener('onStopped', () => {
    running = false;
    lost(missing(name));
  });
  return () => running;
}

async function openChannel(name: string, check: () => void): Promise<RawChannel> {
  if (process.platform !== 'linux')
    throw new LinkFault('SocketCAN exists only on Linux', 'Use an slcan adapter, with the link kind slcan.');
  // The library's open errors carry no reason, so the interface is examined first.
  check();
  const { createRawChannelWithOptions } = await import('socketcan').catch(() => {
    throw new LinkFault(
      'The socketcan module is not installed',
      'It needs a C++ compiler, and npm skips it on a Node older than 22.22. Install again with `npx -y -p node@24 -- npm ci`, or use an slcan adapter.',
    );
  });
  try {
    // A blocking send would hang the whole process on a bus where nothing acknowledges.
    return createRawChannelWithOptions(name, { non_block_send: true });
  } catch {
    throw new LinkFault(`${name} cannot be opened`, 'Load the raw CAN driver with `sudo modprobe can-raw`.');
  }
}

function checkInterface(name: string, bitrate: number): void {
  switch (interfaceState(name)) {
    case 'missing':
      throw missing(name);
    case 'not-can':
      throw new LinkFault(`${name} is not a CAN interface`, alternatives());
    case 'down':
      throw new LinkFault(`${name} is down`, `Run \`${bringUpLine(name, bitrate)}\``);
    case 'bus-off':
      throw new LinkFault(
        `${name} is bus-off after too many errors`,
        `Check the wiring and the termination, then run \`${bringUpLine(name, bitrate)}\``,
      );
    case 'up':
  }
}

function missing(name: string): LinkFault {
  return new LinkFault(`There is no CAN interface ${name}`, `Plug the adapter in. ${alternatives()}`);
}

function alternatives(): string {
  const names = listCanInterfaces();
  return names.length > 0
    ? `This machine has ${names.join(', ')}.`
    : 'An adapter that appears as a serial port needs the link kind slcan.';
}

function frameOf({ id, ext = false, data, err, rtr }: Message): CanFrame {
  const frame = { id, extended: ext, data: new Uint8Array(rtr ? [] : data) };
  if (err) return { ...frame, special: 'error' };
  if (rtr) return { ...frame, special: 'remote' };
  return data.length > 8 ? { ...frame, special: 'fd' } : frame;
}
