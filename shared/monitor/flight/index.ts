import type { Role } from '../../signals/roles';
import type { MonitorDefinition } from '../monitor';
import { airData } from './air-data';
import { airspeedCheck } from './airspeed-check';
import { flightAlerts } from './alerts';
import { bugs } from './bugs';
import { resetLoadPeaks, setFlightSetting, turnFlightSetting } from './messages';
import { motion } from './motion';
import { navigation } from './navigation';
import type { FlightSections } from './options';
import { phase } from './phase';
import { keepSettings } from './settings';
import { FLIGHT_SIGNALS, type FlightSignal } from './signals';
import { OtherSigns } from './signs';
import { silence } from './silence';
import { sources } from './sources';

const AS_SENT: readonly (readonly [FlightSignal, Role])[] = [
  ['flight.flaps', 'flaps'],
  ['flight.pitchTrim', 'pitchTrim'],
  ['flight.rollTrim', 'rollTrim'],
  ['flight.carbonMonoxide', 'carbonMonoxide'],
  ['flight.brightness', 'brightness'],
];

export const flightMonitor: MonitorDefinition<FlightSections> = {
  signals: FLIGHT_SIGNALS,
  actions: [setFlightSetting, turnFlightSetting, resetLoadPeaks],
  create(context) {
    const { roles } = context;
    const settings = keepSettings(context);
    const signs = new OtherSigns(context);
    // Each part reads what those before it have resolved.
    const parts = [
      airData(context, settings),
      motion(context),
      navigation(context),
      phase(context, signs),
      airspeedCheck(context, signs),
      bugs(context, settings),
      sources(context),
      silence(context),
    ];
    context.addAlerts(flightAlerts(context.config.flight, roles));
    const isFitted = (): boolean => roles.suppliers('flight').length + roles.suppliers('airframe').length > 0;

    return {
      resolve(set) {
        if (!isFitted()) return;
        for (const [signal, role] of AS_SENT) set(signal, roles.get(role));
        for (const part of parts) part.resolve?.(set);
      },
      step() {
        if (!isFitted()) return;
        signs.step();
        for (const part of parts) part.step?.();
      },
    };
  },
};
