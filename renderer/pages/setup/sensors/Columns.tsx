import { useState, type ReactElement } from 'react';
import type { Config } from '#shared/config/schema';
import type { KeyPath } from '#shared/documents/shape';
import { ARRIVING_LINES, type ArrivingLine } from '#shared/protocols/lines/decoder';
import type { Field as LineField } from '#shared/protocols/lines/fields';
import type { Column } from '#shared/protocols/lines/options';
import { useTelemetry } from '../../../store/store';
import { rowsOf } from '../../../store/tables';
import { Draft } from '../form/Draft';
import { Field, Fields } from '../form/Field';
import { ListField } from '../form/ListField';
import { Group, Row } from '../form/Row';
import { ChoiceField } from '../form/simple-fields';

const COLUMNS = ['lines', 'columns'];

const isNumbered = (field: Column['field']): boolean => /^\d+$/.test(String(field));
const fieldLabel = (field: Column['field']): string =>
  isNumbered(field) ? `Column ${field}` : String(field);

function useArrivingLines(): [string, ArrivingLine][] {
  const rows = useTelemetry((state) => rowsOf(ARRIVING_LINES, state));
  return [...(rows ?? [])].sort(([a], [b]) => a.localeCompare(b));
}

function ColumnFields({ path, config }: { path: KeyPath; config: Config }): ReactElement {
  const keys = new Set(useArrivingLines().flatMap(([, { fields }]) => fields.map(({ key }) => key)));
  const ports = config.links.filter(({ protocol }) => protocol === 'lines');
  return (
    <>
      <Field path={[...path, 'name']} />
      <Fields path={path} except={['name', 'field', 'port']} />
      <ChoiceField
        path={[...path, 'field']}
        suggestions={[...keys].map((key) => ({
          value: isNumbered(key) ? Number(key) : key,
          label: fieldLabel(key),
        }))}
      />
      <ChoiceField
        path={[...path, 'port']}
        suggestions={ports.map(({ address }) => ({ value: address, label: address }))}
      />
    </>
  );
}

/** All that the line itself says about a column. */
function suggestion({ key, unit }: LineField, port: string | undefined): Partial<Column> {
  const name = key
    .replace(/\W+/g, '_')
    .replace(/^[^a-z]+|_$/gi, '')
    .slice(0, 24);
  return {
    ...(name && { name }),
    field: isNumbered(key) ? Number(key) : key,
    ...(unit && { unit }),
    ...(port && { port }),
  };
}

/** Shows each line as it arrives. A touch on one of its numbers names it. */
export function ArrivingLines({ config }: { config: Config }): ReactElement {
  const lines = useArrivingLines();
  const [editing, setEditing] = useState<{ place: number; title: string; initial: Partial<Column> }>();
  const { columns } = config.lines;
  const note =
    lines.length > 0
      ? 'Touch a number to name it and give its unit.'
      : 'No line is arriving. Add a "Sensor that prints lines" under Links, and check its baud rate.';
  return (
    <Group title="Arriving lines" note={note}>
      {lines.map(([form, { port, text, fields }]) => (
        <div key={form} className="setup-group">
          <p className="sensor-line">
            <samp>{text}</samp> <small>{port}</small>
          </p>
          {fields.map((field, order) => {
            const column = columns.find(
              (each) => String(each.field) === field.key && (each.port ?? port) === port,
            );
            const title = fieldLabel(field.key);
            const place = column ? columns.indexOf(column) : columns.length;
            return (
              <Row
                key={order}
                label={title}
                detail={`${field.reading.value ?? 'No number'} ${column?.unit ?? field.unit ?? ''}`}
                value={column?.name ?? 'Name it'}
                unset={!column}
                onClick={() => setEditing({ place, title, initial: suggestion(field, port) })}
              />
            );
          })}
        </div>
      ))}
      {editing && (
        <Draft
          title={editing.title}
          path={[...COLUMNS, editing.place]}
          initial={editing.initial}
          onClose={() => setEditing(undefined)}
        >
          <ColumnFields path={[...COLUMNS, editing.place]} config={config} />
        </Draft>
      )}
    </Group>
  );
}

function summarise(item: unknown): string {
  const { field, unit, port } = item as Column;
  return [fieldLabel(field), unit, port].filter(Boolean).join(', ');
}

export function NamedColumns({ config }: { config: Config }): ReactElement {
  return (
    <>
      <ListField
        path={COLUMNS}
        noun="column"
        summarise={summarise}
        fields={(path) => <ColumnFields path={path} config={config} />}
      />
      <Fields path={['lines']} except={['columns']} />
    </>
  );
}
