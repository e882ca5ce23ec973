import { useMemo, useState, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import type { Config } from '#shared/config/schema';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import { thrustRole, type Channel } from '#shared/monitor/channels/options';
import { CHANNEL_ROLES } from '#shared/monitor/channels/problems';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { Picker } from '../../../controls/Picker';
import { useTopic } from '../../../store/topics';
import { Field } from '../form/Field';
import { shapeFor, useForm } from '../form/form';
import { NumberField } from '../form/NumberField';
import { Group, Row } from '../form/Row';
import { ChoiceField } from '../form/simple-fields';
import { signalOptions } from '../form/signal-options';
import { ROLE_OPTIONS } from '../form/role-options';
import { CalibrationField } from './Calibration';

const UNITS = ['N', 'kg', 'lbf', '°C', 'bar', 'psi', 'L', 'L/h', 'V', 'A', 'rpm', '%'].map((unit) => ({
  value: unit,
  label: unit,
}));

/** The user's own signals are the likeliest to be wanted. */
const OWN_GROUPS = ['channel', 'dbc', 'lines'];

export function ChannelFields({ path, config }: { path: KeyPath; config: Config }): ReactElement {
  const { values, edit } = useForm();
  const [picking, setPicking] = useState(false);
  const { signal, formula, unit = '', table = [] } = valueAt(values, path) as Partial<Channel>;
  const at = (...keys: string[]): KeyPath => [...path, ...keys];
  const signals = useMemo(
    () =>
      signalOptions(catalogueOf(config)).sort(
        (a, b) => OWN_GROUPS.indexOf(b.group ?? '') - OWN_GROUPS.indexOf(a.group ?? ''),
      ),
    [config],
  );
  const turbines = new Set([1, ...useTopic(turbinesTopic).map(({ number }) => number)]);
  const roles = [
    ...[...turbines].map((number) => ({
      value: thrustRole(number),
      label: `Measured thrust, turbine ${number}`,
      group: 'Turbine',
    })),
    ...ROLE_OPTIONS.filter(({ value }) => CHANNEL_ROLES.includes(value)),
  ];
  const append = (name: string): void =>
    void edit({ path: at('formula'), value: `${formula ?? ''} ${name}`.trim() });

  return (
    <>
      <Field path={at('name')} />
      <Field path={at('label')} />
      {(formula === undefined || signal !== undefined) && (
        <ChoiceField path={at('signal')} suggestions={signals} detail={signal} />
      )}
      {(signal === undefined || formula !== undefined) && <Field path={at('formula')} />}
      {signal === undefined && (
        <Row label="Add a signal to the formula" value="Choose" onClick={() => setPicking(true)} />
      )}
      <ChoiceField path={at('unit')} suggestions={UNITS} />
      {signal !== undefined && <CalibrationField path={path} signal={signal} />}
      <ChoiceField
        path={at('role')}
        suggestions={roles}
        detail="What it is for, if it feeds an instrument."
      />
      {table.length > 0 ? (
        <Field path={at('beyondTable')} />
      ) : (
        ['scale', 'offset'].map((key) => <Field key={key} path={at(key)} />)
      )}
      <Field path={at('decimals')} />
      <Group title="Limits">
        {Object.keys(shapeFor(at('limits')).properties ?? {}).map((key) => (
          <NumberField key={key} path={at('limits', key)} symbol={unit} />
        ))}
      </Group>
      {picking && (
        <Picker title="Signal" options={signals} onPick={append} onClose={() => setPicking(false)} />
      )}
    </>
  );
}
