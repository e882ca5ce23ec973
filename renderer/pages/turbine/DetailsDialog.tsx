import type { ReactElement } from 'react';
import { MESSAGES, type FieldName, type Message } from '#shared/protocols/jetcat/index';
import { Dialog } from '../../controls/Dialog';
import { Readout } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import type { EngineProps } from './engines';

const fieldsOf = ({ fields }: Message): FieldName[] => fields.map(({ name }) => name);

const SECTIONS: Readonly<Record<string, readonly FieldName[]>> = {
  'Last shutdown': fieldsOf(MESSAGES.lastOff),
  'Health check': fieldsOf(MESSAGES.health).filter((field) => field !== 'expansion'),
  Statistics: fieldsOf(MESSAGES.information),
  Other: [
    'controlMode',
    'batteryCapacity',
    'batteryLevel',
    'airspeed',
    'pressureAltitude',
    'ambientPressure',
  ],
};

function Section({
  engine,
  title,
  fields,
}: EngineProps & { readonly title: string; readonly fields: readonly FieldName[] }): ReactElement {
  const sent = useFromReadings((get) =>
    fields.map(engine.signal).filter((signal) => get(signal).status !== 'unavailable'),
  );
  return (
    <section>
      <h3>{title}</h3>
      {sent.map((signal) => (
        <Readout key={signal} signal={signal} />
      ))}
      {sent.length === 0 && <p className="unit">Not sent by this ECU.</p>}
    </section>
  );
}

export function DetailsDialog({
  engine,
  onClose,
}: EngineProps & { readonly onClose: () => void }): ReactElement {
  const { id, spec } = engine;
  return (
    <Dialog title={`${spec.name}: address ${id.address}${id.link && `, ${id.link}`}`} onClose={onClose}>
      <div className="turbine-details" tabIndex={0}>
        {Object.entries(SECTIONS).map(([title, fields]) => (
          <Section key={title} engine={engine} title={title} fields={fields} />
        ))}
      </div>
    </Dialog>
  );
}
