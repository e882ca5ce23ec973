import { useState, type ReactElement } from 'react';
import { choicesOf, valueAt } from '#shared/documents/shape';
import { Keyboard } from '../../../controls/Keyboard';
import { Picker, type Option } from '../../../controls/Picker';
import { isRequired, shapeFor, useForm, type FieldProps } from './form';
import { Caption, Row } from './Row';
import { choiceLabel, labelOf } from './words';

/** Choices with no more letters than this between them are shown side by side. */
const INLINE_LETTERS = 14;

interface Setting {
  readonly title: string;
  readonly detail?: string;
  readonly value: unknown;
  /** It has no default, and may be left out. */
  readonly optional: boolean;
  readonly set: (value: unknown) => void;
}

function useSetting({ path, label }: FieldProps): Setting {
  const { values, edit } = useForm();
  const shape = shapeFor(path);
  return {
    title: label ?? labelOf(path, shape),
    detail: shape.description,
    value: valueAt(values, path) ?? shape.default,
    optional: !isRequired(path) && shape.default === undefined,
    set: (value) => void edit({ path, value }),
  };
}

export function SwitchField(props: FieldProps): ReactElement {
  const { title, detail, value, set } = useSetting(props);
  const on = value === true;
  return (
    <Row
      label={title}
      detail={detail}
      value={on ? 'On' : 'Off'}
      role="switch"
      aria-checked={on}
      onClick={() => set(!on)}
    />
  );
}

export function TextField(props: FieldProps): ReactElement {
  const { title, detail, value, set } = useSetting(props);
  const [open, setOpen] = useState(false);
  const shape = shapeFor(props.path);
  const text = typeof value === 'string' ? value : '';
  return (
    <>
      <Row
        label={title}
        detail={detail}
        value={text || 'Not set'}
        unset={!text}
        onClick={() => setOpen(true)}
      />
      {open && (
        <Keyboard
          title={title}
          // A default only stands in for a text, so what is typed takes its place.
          initial={text === shape.default ? '' : text}
          maxLength={shape.maxLength}
          onEnter={(entered) => set(entered === '' && !isRequired(props.path) ? undefined : entered)}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

export interface ChoiceFieldProps extends FieldProps {
  /** For a text whose likely values only the running product knows. Another can still be typed. */
  readonly suggestions?: readonly Option<unknown>[];
  readonly detail?: string;
}

export function ChoiceField({ suggestions, ...props }: ChoiceFieldProps): ReactElement {
  const { title, value, optional, set, ...setting } = useSetting(props);
  const [open, setOpen] = useState<'list' | 'keyboard'>();
  const detail = props.detail ?? setting.detail;
  const choices =
    suggestions ??
    (choicesOf(shapeFor(props.path)) ?? []).map((one) => ({ value: one, label: choiceLabel(one) }));
  const options = optional ? [{ value: undefined, label: 'Not set' }, ...choices] : choices;

  if (
    !suggestions &&
    options.length <= 4 &&
    options.map(({ label }) => label).join('').length <= INLINE_LETTERS
  ) {
    return (
      <div className="setup-row" role="group" aria-label={title}>
        <Caption label={title} detail={detail} />
        {options.map((option) => (
          <button
            key={option.label}
            className="setup-plain"
            aria-pressed={option.value === value}
            onClick={() => set(option.value)}
          >
            {option.label}
          </button>
        ))}
      </div>
    );
  }

  const typed = typeof value === 'string' ? value : undefined;
  const shown = options.find((option) => option.value === value)?.label ?? typed ?? 'Not set';
  const close = (): void => setOpen(undefined);
  return (
    <>
      <Row
        label={title}
        detail={detail}
        value={shown}
        unset={value === undefined}
        onClick={() => setOpen('list')}
      />
      {open === 'list' && (
        <Picker title={title} options={options} chosen={value} onPick={set} onClose={close}>
          {suggestions && <button onClick={() => setOpen('keyboard')}>Type another</button>}
        </Picker>
      )}
      {open === 'keyboard' && <Keyboard title={title} initial={typed} onEnter={set} onClose={close} />}
    </>
  );
}
