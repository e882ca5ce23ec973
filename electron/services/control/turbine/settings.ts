import { Refusal } from '#shared/errors';
import { setControlMode, setRegulator, switchGenerator, switchMessage } from '#shared/ipc/turbine';
import type { EngineId } from '#shared/monitor/turbine/options';
import {
  CONTROL_MODES,
  mayBeLit,
  messageCommand,
  MESSAGES,
  obeysSerial,
} from '#shared/protocols/jetcat/index';
import type { ServiceContext } from '../../../core/service';
import type { Engine } from './engine';
import type { Fleet } from './fleet';

const STATE_MESSAGES = [MESSAGES.live.descriptor, MESSAGES.oem.descriptor];

/** The commands that change how an ECU works, and may be given while it runs. */
export function handleSettings(context: ServiceContext, fleet: Fleet): void {
  function heard(id: EngineId): Engine {
    const engine = fleet.toBegin(id);
    engine.observer.requireFresh();
    return engine;
  }

  context.handle(switchGenerator, ({ engine, on }) =>
    heard(engine).transmitter.post({ name: 'generator', value: Number(on) }),
  );

  context.handle(switchMessage, ({ engine, descriptor, on }) => {
    // Turning one on needs no telemetry, since it may be what brings the telemetry back.
    const { transmitter, observer } = fleet.get(engine);
    const stateStillSent =
      descriptor !== 0 && STATE_MESSAGES.some((other) => other !== descriptor && observer.hears(other));
    if (!on && !stateStillSent)
      throw new Refusal("That would leave no message that gives the engine's state.");
    transmitter.post(messageCommand(descriptor, on));
  });

  context.handle(setControlMode, ({ engine, mode }) => {
    const { transmitter, observer, controller } = heard(engine);
    const value = CONTROL_MODES[mode];
    if (!mayBeLit(observer.phase)) throw new Refusal('The control mode can be changed only after a start.');
    observer.requireClaimable();
    if (!obeysSerial(value) && controller.modeName === 'stopping')
      throw new Refusal('The engine is being stopped.');
    if (transmitter.send({ name: 'controlMode', value }) && !obeysSerial(value)) controller.letGo();
  });

  context.handle(setRegulator, ({ engine, regulator }) => {
    if (regulator) heard(engine).regulator.turnOn(regulator);
    else fleet.get(engine).regulator.turnOff();
  });
}
