import type { ReactElement } from 'react';
import { alternativesOf, choicesOf, valueAt, type KeyPath } from '#shared/documents/shape';
import { isRequired, shapeFor, useForm, type FieldProps } from './form';
import { ListField } from './ListField';
import { NumberField } from './NumberField';
import { Group } from './Row';
import { ChoiceField, SwitchField, TextField } from './simple-fields';
import { labelOf } from './words';

/** The editor that the schema calls for at a path, so that a new key needs no new form. */
export function Field(props: FieldProps): ReactElement {
  const shape = shapeFor(props.path);
  if (choicesOf(shape)) return <ChoiceField {...props} />;
  switch (alternativesOf(shape)[0]?.type) {
    case 'boolean':
      return <SwitchField {...props} />;
    case 'number':
    case 'integer':
      return <NumberField {...props} />;
    case 'array':
      return <ListField {...props} fields={(path) => <Fields path={path} />} />;
    case 'object':
      return <SectionField {...props} />;
    default:
      return <TextField {...props} />;
  }
}

function SectionField({ path, label }: FieldProps): ReactElement {
  const { values, edit } = useForm();
  const shape = shapeFor(path);
  const title = label ?? labelOf(path, shape);
  const removable = !isRequired(path) && shape.default === undefined && valueAt(values, path) !== undefined;
  return (
    <Group title={title} note={shape.description}>
      <Fields path={path} />
      {removable && (
        <div className="setup-item">
          <button onClick={() => void edit({ path })}>No {title}</button>
        </div>
      )}
    </Group>
  );
}

/** Every key of a section: single values first, then those that need a heading. */
export function Fields({ path, except = [] }: { path: KeyPath; except?: readonly string[] }): ReactElement {
  const entries = Object.entries(shapeFor(path).properties ?? {}).filter(([key]) => !except.includes(key));
  const needsHeading = ([, { type }]: (typeof entries)[number]): number =>
    Number(type === 'object' || type === 'array');
  return (
    <>
      {entries
        .sort((a, b) => needsHeading(a) - needsHeading(b))
        .map(([key]) => (
          <Field key={key} path={[...path, key]} />
        ))}
    </>
  );
}
