// The devices' ends of network links, on loopback. They work as a `Cable` does.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

const LOOPBACK = '127.0.0.1';

/** A receiver that sends datagrams to where Crosscheck listens. */
export class UdpCable {
  path;
  backlog = 0;
  private port;
  private socket;

  async plug() {
    if (!this.port) {
      const probe = createSocket('udp4').bind(0, LOOPBACK);
      await once(probe, 'listening');
      this.port = probe.address().port;
      this.path = `${LOOPBACK}:${this.port}`;
      await once(probe.close(), 'close');
    }
    // A receiver that comes back sends from another port.
    this.socket = createSocket('udp4').bind(0, LOOPBACK);
    await once(this.socket, 'listening');
  }

  write(data) {
    this.socket?.send(data, this.port, LOOPBACK);
  }

  async unplug() {
    const { socket } = this;
    this.socket = undefined;
    // What was written in this turn is still to be sent.
    await new Promise(setImmediate);
    if (socket) await once(socket.close(), 'close');
  }

  dispose() {
    return this.unplug();
  }
}

/** A receiver that waits for Crosscheck to connect. */
export class TcpCable {
  path;
  private port = 0;
  private server;
  private client;

  async plug() {
    this.server = createServer({ noDelay: true }, (client) => {
      this.client?.destroy();
      this.client = client.on('error', () => {}).resume();
    }).listen(this.port, LOOPBACK);
    await once(this.server, 'listening');
    this.port = this.server.address().port;
    this.path = `${LOOPBACK}:${this.port}`;
  }

  write(data) {
    if (this.client?.writable) this.client.write(data);
  }

  get backlog() {
    return this.client?.writableLength ?? 0;
  }

  async unplug() {
    this.client?.destroy();
    if (this.server?.listening) await once(this.server.close(), 'close');
  }

  dispose() {
    return this.unplug();
  }
}
