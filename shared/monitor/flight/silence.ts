import { findProtocol } from '../../protocols/registry/index';
import type { Condition } from '../alert';
import { allOf, anyOf, stale } from '../alerts/conditions';
import type { MonitorContext } from '../monitor';
import { airborne, BUS_LOST, INSTRUMENTS } from './alerts';
import type { FlightPart } from './part';

/** Soon enough to come before ATTITUDE LOST, which as a warning could not be taken down again. */
const SILENT_MS = 600;

/** A slow sender is quiet between any two of its messages. */
const silenceOf = (protocol: string): number => SILENT_MS + (findProtocol(protocol)?.slowestPeriodMs ?? 0);

/** One warning for the loss of all flight data. It names the protocol where there is only one. */
export function silence(context: MonitorContext): FlightPart {
  const { roles } = context;
  const isSilent: Condition = ({ links, now }) =>
    Object.values(links).every(
      ({ protocol, heardAt }) =>
        !roles.suppliers('flight').includes(protocol) || now - (heardAt ?? -Infinity) >= silenceOf(protocol),
    );
  const when = allOf(isSilent, anyOf(...INSTRUMENTS.map(([, signal]) => stale(signal))));
  let named: string | undefined;

  function watch(): void {
    const [first = 'flight', second] = roles.suppliers('flight');
    const name = second === undefined ? first : 'flight';
    if (name === named) return;
    named = name;
    const text = `${name.toUpperCase()} DATA LOST`;
    context.addAlerts([{ id: BUS_LOST, text, level: 'warning', when, during: airborne, clearMs: 1000 }]);
  }

  watch();
  return { step: watch };
}
