import { addressOf, signalOf } from '../../protocols/jetcat/index';
import type { MonitorDefinition } from '../monitor';
import { turbineAlerts, unheardAlerts } from './alerts';
import { engineSpec, type TurbineSections } from './options';
import { follow } from './shutdown';
import { turbinesTopic, type History, type Turbine } from './turbine';

/** An ECU that is given another address is heard there within this time. */
const READDRESS_MS = 1000;

export const turbineMonitor: MonitorDefinition<TurbineSections> = {
  signals: {},
  create(context) {
    const { board, config } = context;
    const histories = context.state<Record<number, History>>('turbines', {});
    let turbines: readonly Turbine[] = [];
    let roll: string | undefined;

    const historyOf = (number: number): History =>
      (histories[number] ??= { lit: false, inStart: false, wentOutAt: null, fault: null });
    const addAlerts = (turbine: Turbine): void =>
      context.addAlerts(turbineAlerts(turbine, historyOf(turbine.number), config.turbine));

    /** An engine that fell silent while off, just as another appeared on its port, is that other. */
    function followAddresses(): void {
      const numbers = board.devices('jetcat');
      for (const number of numbers) {
        const history = historyOf(number);
        const last = board.source(signalOf(number, 'state'));
        if (!last) continue;
        if (board.get(signalOf(number, 'state')).value !== null) {
          history.appearedAt ??= last.at;
          history.readdressed = false;
          continue;
        }
        delete history.appearedAt;
        history.readdressed ||=
          !history.lit &&
          numbers.some((other) => {
            const gapMs = (historyOf(other).appearedAt ?? -Infinity) - last.at;
            return (
              gapMs > 0 && gapMs < READDRESS_MS && board.source(signalOf(other, 'state'))?.link === last.link
            );
          });
      }
    }

    function callRoll(): void {
      const heard = board.devices('jetcat').flatMap((number) => {
        const link = board.source(signalOf(number, 'state'))?.link;
        const isThere = link !== undefined && board.links[link] && !histories[number]?.readdressed;
        return isThere ? { number, link, address: addressOf(number) } : [];
      });
      if (JSON.stringify(heard) === roll) return;
      roll = JSON.stringify(heard);
      turbines = heard.map((engine) => ({ ...engine, spec: engineSpec(config.turbine, engine, heard) }));
      turbines.forEach(addAlerts);
      context.publish(turbinesTopic, turbines);
    }

    context.addAlerts(unheardAlerts(config.turbine, () => turbines));
    callRoll();
    return {
      step() {
        if (board.devices('jetcat').length === 0) return;
        followAddresses();
        callRoll();
        for (const turbine of turbines)
          if (follow(context, turbine, historyOf(turbine.number))) addAlerts(turbine);
      },
    };
  },
};
