import { setTimeout as sleep } from 'node:timers/promises';
import { linkBitrate } from '#shared/config/links';
import { Refusal } from '#shared/errors';
import { holdTest, maintainTurbine, releaseTest } from '#shared/ipc/turbine';
import { baudRateCommand, HEALTH_CHECK, type EcuCommand } from '#shared/protocols/jetcat/index';
import type { ServiceContext } from '../../../core/service';
import { commandText } from './command-text';
import type { Engine } from './engine';
import type { Fleet } from './fleet';

/** Long enough for a command to leave at the slowest rate, and for the ECU to act on it. */
const SETTLE_MS = 300;
const VERIFY_MS = 1500;

function send({ transmitter, host }: Engine, command: EcuCommand): void {
  if (!transmitter.send(command)) throw new Refusal('The link to the ECU is down.');
  host.log(`Maintenance: ${commandText(command)}`);
}

/** The commands that need the engine off, and a confirmation. */
export function handleMaintenance(context: ServiceContext, fleet: Fleet): void {
  const baudRates = new Map<string, number>();

  /** On a ring, each ECU passes on the others' packets, so one that changed its language would cut them all off. */
  function requireAlone({ id }: Engine): void {
    if (fleet.on(id.link).length > 1)
      throw new Refusal('This would break the daisy chain. Connect the ECU by itself.');
  }

  async function changeAddress(engine: Engine, address: number): Promise<void> {
    const isTaken = (): boolean => fleet.on(engine.id.link).some(({ id }) => id.address === address);
    if (isTaken()) throw new Refusal(`Address ${address} is already in use on this port.`);
    send(engine, { name: 'address', value: address });
    await sleep(VERIFY_MS);
    if (!isTaken()) throw new Refusal(`The ECU has not been heard at address ${address}.`);
    fleet.forget(engine);
  }

  async function changeBaudRate(engine: Engine, baudRate: number): Promise<void> {
    const { link } = engine.id;
    const configured = context.links.list().find(({ id }) => id === link)?.config;
    const before = baudRates.get(link) ?? (configured && linkBitrate(configured));
    send(engine, baudRateCommand(baudRate));
    await sleep(SETTLE_MS);
    await context.links.setBitrate(link, baudRate);
    await sleep(VERIFY_MS);
    if (before && engine.observer.value('state') === undefined) {
      await context.links.setBitrate(link, before);
      throw new Refusal(`The ECU was not heard at ${baudRate} baud, so the port is back at ${before}.`);
    }
    baudRates.set(link, baudRate);
    engine.host.notify(`Now at ${baudRate} baud. Set the link's bitrate in Setup for the next time.`);
  }

  context.handle(maintainTurbine, async ({ engine: id, maintenance }) => {
    const engine = fleet.toBegin(id);
    engine.requireOff();
    // The other jobs cut off its measurements, and it would go on regulating by the last one.
    if (engine.regulator.setting && maintenance.job !== 'healthCheck')
      throw new Refusal('Turn the regulator off first.');
    if (maintenance.job === 'ascii' || maintenance.job === 'baudRate') requireAlone(engine);
    await engine.whileInWorkshop(async () => {
      if (maintenance.job === 'address') await changeAddress(engine, maintenance.address);
      else if (maintenance.job === 'baudRate') await changeBaudRate(engine, maintenance.baudRate);
      else send(engine, maintenance.job === 'ascii' ? { name: 'ascii', value: 1 } : HEALTH_CHECK);
    });
  });

  context.handle(holdTest, ({ engine: id, test, pumpVolts, heldMs }) => {
    const engine = fleet.toBegin(id);
    if (heldMs > 0) {
      engine.tester.extend(test);
      return;
    }
    engine.requireOff();
    engine.controller.disarm();
    engine.tester.begin(test, pumpVolts);
  });

  context.handle(releaseTest, ({ engine }) => fleet.get(engine).tester.end());
}
