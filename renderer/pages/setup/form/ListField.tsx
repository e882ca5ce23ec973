import { useState, type ReactElement, type ReactNode } from 'react';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import type { UnitChoices } from '#shared/signals/units';
import { Draft } from './Draft';
import { shapeFor, useForm, useUnitChoices, type FieldProps } from './form';
import { Group, Row } from './Row';
import { choiceLabel, labelOf, measureOf, withUnit } from './words';

export interface ListFieldProps extends FieldProps {
  /** What one item is called. By default, the list's name less its `s`. */
  readonly noun?: string;
  /** The fields of the item at a path. */
  readonly fields: (path: KeyPath) => ReactNode;
  readonly summarise?: (item: unknown) => string;
}

/** Moves an item one place. It stays enabled at the end of its list, or a knob would lose the focus. */
export function MoveButtons({
  name,
  onMove,
}: {
  name: string;
  onMove: (step: number) => void;
}): ReactElement {
  return (
    <>
      <button aria-label={`Move ${name} up`} onClick={() => onMove(-1)}>
        Up
      </button>
      <button aria-label={`Move ${name} down`} onClick={() => onMove(1)}>
        Down
      </button>
    </>
  );
}

const NAMING_KEYS = ['name', 'text'];

function nameOf(item: unknown): string | undefined {
  return NAMING_KEYS.map((key) => valueAt(item, [key])).find((name) => typeof name === 'string');
}

function firstFacts(item: unknown, path: KeyPath, units: UnitChoices): string {
  const inWords = (key: string, value: unknown): string =>
    typeof value === 'number'
      ? withUnit(value, measureOf([key], shapeFor([...path, key]).quantity, units))
      : choiceLabel(value);
  return Object.entries(item as Record<string, unknown>)
    .filter(
      ([key, value]) =>
        !NAMING_KEYS.includes(key) && (typeof value === 'string' || typeof value === 'number'),
    )
    .slice(0, 1)
    .map(([key, value]) => `${labelOf([key])} ${inWords(key, value)}`)
    .join();
}

export function ListField({ path, label, noun, fields, summarise }: ListFieldProps): ReactElement {
  const { values, edit } = useForm();
  const [editing, setEditing] = useState<number>();
  const units = useUnitChoices();
  const shape = shapeFor(path);
  const title = label ?? labelOf(path, shape);
  const one = noun ?? title.replace(/s$/, '').toLowerCase();
  const items = (valueAt(values, path) ?? shape.default ?? []) as readonly unknown[];
  const names = items.map((item, place) => nameOf(item) ?? `${labelOf([one])} ${place + 1}`);

  const swap = (from: number, to: number): void => {
    if (to in items)
      void edit({ path: [...path, from], value: items[to] }, { path: [...path, to], value: items[from] });
  };
  return (
    <Group title={title} note={shape.description}>
      {names.map((name, place) => (
        <div key={names.indexOf(name) === place ? name : place} className="setup-item">
          <Row
            label={name}
            detail={summarise?.(items[place]) ?? firstFacts(items[place], [...path, place], units)}
            value="Edit"
            onClick={() => setEditing(place)}
          />
          {items.length > 1 && <MoveButtons name={name} onMove={(step) => swap(place, place + step)} />}
        </div>
      ))}
      <div className="setup-item">
        <button
          disabled={items.length >= (shape.maxItems ?? Infinity)}
          onClick={() => setEditing(items.length)}
        >
          Add {one}
        </button>
      </div>
      {editing !== undefined && (
        <Draft
          key={editing}
          title={names[editing] ?? `New ${one}`}
          path={[...path, editing]}
          onClose={() => setEditing(undefined)}
        >
          {fields([...path, editing])}
        </Draft>
      )}
    </Group>
  );
}
