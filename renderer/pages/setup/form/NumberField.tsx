import { useState, type ReactElement } from 'react';
import { alternativesOf, valueAt } from '#shared/documents/shape';
import type { Quantity } from '#shared/signals/units';
import { Keypad } from '../../../controls/Keypad';
import { isRequired, shapeFor, useForm, useUnitChoices, type FieldProps } from './form';
import { Row } from './Row';
import { labelOf, measureOf, withUnit } from './words';

export interface NumberFieldProps extends FieldProps {
  /** For a number whose unit or meaning depends on another key. */
  readonly quantity?: Quantity;
  /** A unit that is free text, in place of the quantity's. */
  readonly symbol?: string;
  readonly detail?: string;
  /** What applies while the key is left out. */
  readonly inherited?: number;
}

export function NumberField({
  path,
  label,
  quantity,
  symbol,
  detail,
  inherited,
}: NumberFieldProps): ReactElement {
  const { values, edit } = useForm();
  const [open, setOpen] = useState(false);
  const units = useUnitChoices();
  const shape = shapeFor(path);
  const alternatives = alternativesOf(shape);
  const { minimum = -Infinity, maximum = Infinity } = alternatives[0] ?? shape;
  const measure = measureOf(path, quantity ?? shape.quantity, units, symbol);
  const title = label ?? labelOf(path, shape);

  const inUnits = (written: number): string => withUnit(written, measure);
  const bound = (written: number): number | undefined =>
    Math.abs(written) < Number.MAX_SAFE_INTEGER ? measure.shown(written) : undefined;
  const set = (value: unknown): void => {
    setOpen(false);
    void edit({ path, value });
  };

  const own = valueAt(values, path);
  const standard = typeof shape.default === 'number' ? shape.default : inherited;
  const value = own === undefined ? standard : own;
  return (
    <>
      <Row
        label={title}
        detail={detail ?? shape.description?.replace(/; null for none/, '')}
        value={typeof value === 'number' ? inUnits(value) : value === null ? 'None' : 'Not set'}
        unset={own === undefined && shape.default === undefined}
        onClick={() => setOpen(true)}
      />
      {open && (
        <Keypad
          title={title}
          unit={measure.symbol}
          min={bound(minimum)}
          max={bound(maximum)}
          // A limit that was rounded for the screen may lie just outside the real one.
          onEnter={(shown) => set(Math.min(maximum, Math.max(minimum, measure.written(shown))))}
          onClose={() => setOpen(false)}
        >
          {!isRequired(path) && (
            <div className="button-row">
              <button className="setup-plain" onClick={() => set(undefined)}>
                {standard === undefined ? 'Not set' : `Default, ${inUnits(standard)}`}
              </button>
              {alternatives.some(({ type }) => type === 'null') && (
                <button className="setup-plain" onClick={() => set(null)}>
                  None
                </button>
              )}
            </div>
          )}
        </Keypad>
      )}
    </>
  );
}
