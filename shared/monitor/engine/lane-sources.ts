import { LANE_LETTER, LANES, MESSAGE_NAMES, type Lane, type MessageName } from '../../protocols/rotax/index';
import { ENGINE_VALUES } from '../../signals/engine-roles';
import { hasValue, type Reading } from '../../signals/reading';
import { plausible } from '../../signals/roles';
import type { Board } from '../board';
import type { WorkedSource } from '../roles';
import { best } from '../selector/choice';
import type { Ecu } from './ecu';
import type { Lanes } from './lanes';
import type { OilPressure } from './oil-pressure';

/** The ECU's message for one of an engine's values, such as `rpm` or `egt3`. */
export function messageFor(value: string): MessageName | undefined {
  return value === 'hours' ? 'engineHours' : MESSAGE_NAMES.find((name) => name === value);
}

function lowerVoltage(ecu: Ecu): Reading {
  const a = plausible(ecu.value('a', 'ecuVoltage'), ENGINE_VALUES.ecuVoltage.range);
  const b = plausible(ecu.value('b', 'ecuVoltage'), ENGINE_VALUES.ecuVoltage.range);
  return hasValue(a) && hasValue(b) && b.value < a.value ? b : best([a, b]);
}

/** A Rotax ECU's lanes as the sources of a role, the one that measures it first. */
export function laneSources(
  message: MessageName,
  board: Board,
  lanes: Lanes,
  oil: OilPressure,
): WorkedSource[] {
  const { ecu } = lanes;
  const both = (read: () => Reading): WorkedSource[] => [
    { protocol: 'rotax', id: `rotax${ecu.engine}`, title: 'Rotax lanes', read },
  ];
  const each = (order: readonly Lane[], read: (lane: Lane) => Reading): WorkedSource[] =>
    order.map((lane) => ({
      protocol: 'rotax',
      id: `rotax${ecu.engine}.${lane}`,
      title: `Rotax Lane ${LANE_LETTER[lane]}`,
      read: () => read(lane),
    }));
  switch (message) {
    case 'fuelFlow':
      return both(() => lanes.fuelFlow());
    case 'ecuVoltage':
      return both(() => lowerVoltage(ecu));
    case 'oilPressure':
      return each(ecu.lanesFor(message), (lane) => oil.from(lane));
    case 'engineHours':
      return each(LANES, (lane) => board.get(ecu.signals[lane].engineHours));
    default:
      return each(ecu.lanesFor(message), (lane) => ecu.value(lane, message));
  }
}
