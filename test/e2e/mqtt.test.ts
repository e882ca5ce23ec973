import { expect, onTestFinished, test } from 'vitest';
import { HOST, PASSWORD, startBroker } from '#test/broker';
import { describeWith } from '#test/needs';
import { configFile } from '#test/product';
import { Cable } from '#test/pty';
import { openDesktop } from '#test/screens';

const soon = (read) => expect.poll(read, { timeout: 30_000 });

// Electron has a TLS library of its own.
describeWith(['electron', 'xvfb', 'socat', 'mosquitto', 'openssl'], 'MQTT from the desktop window', () => {
  test('publishes a sensor over TLS, and leaves its will', { timeout: 120_000 }, async () => {
    const [broker, cable] = await Promise.all([startBroker(), new Cable().plug()]);
    const heard = await broker.subscribe();
    const printing = setInterval(() => cable.write('42.5\n'), 100);
    const config = configFile({ mqtt: { name: 'cell', caFile: broker.ca } });
    const { stop } = await openDesktop([
      ...['--config', config, '--link', `lines=serial:${cable.path}`],
      ...['--mqtt', `mqtts://bench:${PASSWORD}@${HOST}:${broker.tlsPort}`],
    ]);
    onTestFinished(() => (clearInterval(printing), Promise.all([stop('SIGKILL'), cable.dispose()])));

    await soon(() => heard.last('cell/lines.column1')).toMatchObject({ value: 42.5, status: 'ok' });
    clearInterval(printing);
    await soon(() => heard.last('cell/lines.column1')).toMatchObject({ value: null, status: 'stale' });
    await stop('SIGKILL');
    await soon(() => heard.last('cell/status').status).toBe('offline');
  });
});
