import { useMemo, type ReactElement } from 'react';
import { laneDifference, provenanceOf, TOLERANCES, type Provenance } from '#shared/monitor/engine/comparison';
import { Ecu } from '#shared/monitor/engine/ecu';
import type { PistonSpec } from '#shared/monitor/engine/messages';
import { LANES, MESSAGE_NAMES, MESSAGES, type Lane, type MessageName } from '#shared/protocols/rotax/index';
import { degraded, hasValue, type Reading } from '#shared/signals/reading';
import { Fit } from '../../instruments/Fit';
import { Digits } from '../../instruments/Readout';
import type { Scale } from '../../instruments/scale';
import { useFromReadings } from '../../store/signals';
import { readingOf } from '../../store/store';
import { useUnit } from '../../store/topics';

const PROVENANCE: Readonly<Record<Provenance, string>> = {
  independent: 'Independent',
  own: 'Each its own',
  a: 'B relays A',
  b: 'A relays B',
};

/** Besides the value itself, these decide whether it can be believed. */
const QUALIFIERS: readonly MessageName[] = ['rpm', 'sensorStatusA', 'sensorStatusB', 'oilPressureAbsolute'];

function toleranceScale(limit: number): Scale {
  const bands = [
    { from: -limit, to: limit, level: 'normal' },
    { from: -2 * limit, to: 2 * limit, level: 'caution' },
  ] as const;
  return { min: -2 * limit, max: 2 * limit, bands };
}

function Row({ ecu, name }: { readonly ecu: Ecu; readonly name: MessageName }): ReactElement {
  const { label, quantity } = MESSAGES[name];
  const provenance = provenanceOf(name, ecu.turbo);
  const tolerance = provenance === 'independent' ? TOLERANCES[name] : undefined;
  const from = LANES.flatMap((lane) => [name, ...QUALIFIERS].map((each) => ecu.signals[lane][each]));
  const isAbsolute = (lane: Lane): boolean => name === 'oilPressure' && ecu.isOilAbsolute(lane) === true;
  const absolute = useFromReadings(() => LANES.some(isAbsolute));
  const read = (lane: Lane): Reading => {
    const reading = ecu.value(lane, name);
    return hasValue(reading) && isAbsolute(lane) ? degraded(reading.value) : reading;
  };

  return (
    <tr data-provenance={provenance}>
      <th scope="row">{label}</th>
      {LANES.map((lane) => (
        <td key={lane}>
          <Digits signal={ecu.signals[lane][name]} width={6} derived={{ from, read: () => read(lane) }} />
        </td>
      ))}
      <td className="lanes-difference">
        <Digits
          signal={`engine${ecu.engine}.difference.${name}`}
          quantity={quantity === 'temperature' ? 'temperatureDifference' : quantity}
          width={5}
          scale={tolerance && toleranceScale(tolerance.limit)}
          derived={{ from, read: () => laneDifference(ecu, name) }}
        />
      </td>
      <td className="lanes-note">{useUnit(quantity).symbol}</td>
      <td className="lanes-note lanes-source">
        {absolute ? <b className="lanes-caution">Absolute</b> : PROVENANCE[provenance]}
      </td>
    </tr>
  );
}

/** Every value as each lane sends it. The ones that check each other come first. */
export function ValueTable({ spec: { engine, turbo } }: { readonly spec: PistonSpec }): ReactElement {
  const ecu = useMemo(() => new Ecu({ get: readingOf }, engine, turbo), [engine, turbo]);
  const order = Object.keys(PROVENANCE);
  const rank = (name: MessageName): number => order.indexOf(provenanceOf(name, turbo));
  const names = MESSAGE_NAMES.filter(
    (name) => MESSAGES[name].quantity !== 'code' && (turbo || !MESSAGES[name].turbo),
  );
  return (
    <Fit className="lanes-values" largestRem={1.1} label="Values from each lane">
      <table>
        <thead>
          <tr>
            {['', 'Lane A', 'Lane B', 'A - B', '', 'Source'].map((heading, column) => (
              <th key={column} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {names
            .sort((a, b) => rank(a) - rank(b))
            .map((name) => (
              <Row key={name} ecu={ecu} name={name} />
            ))}
        </tbody>
      </table>
    </Fit>
  );
}
