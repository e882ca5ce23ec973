import { useMemo, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import { askSetupChoices, type SetupState } from '#shared/ipc/setup';
import { alertHistoryTopic, alertsTopic } from '#shared/monitor/alert';
import type { CustomAlert } from '#shared/monitor/alerts/options';
import type { Catalogue } from '#shared/signals/catalogue';
import { useAnswer } from '../../store/answer';
import { useTopic } from '../../store/topics';
import { Field, Fields } from './form/Field';
import { useForm } from './form/form';
import { ListField } from './form/ListField';
import { NumberField } from './form/NumberField';
import { ChoiceField } from './form/simple-fields';
import { measureOf } from './form/words';
import { signalOptions } from './form/signal-options';

function CustomAlertFields({ path, catalogue }: { path: KeyPath; catalogue: Catalogue }): ReactElement {
  const signal = valueAt(useForm().values, [...path, 'signal']);
  const signals = useMemo(() => signalOptions(catalogue), [catalogue]);
  const definition = typeof signal === 'string' ? catalogue.describe(signal) : undefined;
  return (
    <>
      <Field path={[...path, 'text']} />
      <ChoiceField
        path={[...path, 'signal']}
        suggestions={signals}
        detail={typeof signal === 'string' ? signal : ''}
      />
      <Field path={[...path, 'when']} />
      <NumberField
        path={[...path, 'limit']}
        quantity={definition?.quantity}
        symbol={definition?.unit?.symbol}
        detail=""
      />
      <Fields path={path} except={['text', 'signal', 'when', 'limit']} />
    </>
  );
}

function OverrideFields({ path }: { path: KeyPath }): ReactElement {
  const seen = [...useTopic(alertsTopic), ...useTopic(alertHistoryTopic)];
  const builtIn = useAnswer(askSetupChoices, {})?.builtInAlerts ?? [];
  const levels = new Map([...seen, ...builtIn].map(({ text, level }) => [text, level]));
  const options = [...levels].sort().map(([text, level]) => ({ value: text, label: text, group: level }));
  return (
    <>
      <ChoiceField path={[...path, 'text']} label="Alert" suggestions={options} />
      <Fields path={path} except={['text']} />
    </>
  );
}

export function Alerts({ config }: SetupState): ReactElement {
  const catalogue = catalogueOf(config);
  const summarise = (item: unknown): string => {
    const { level, signal, when, limit } = item as CustomAlert;
    const { quantity, unit } = catalogue.describe(signal) ?? {};
    const measure = measureOf([], quantity, config.units, unit?.symbol);
    return `${level} when ${signal} is ${when} ${measure.shown(limit)} ${measure.symbol}`;
  };
  return (
    <>
      <ListField
        path={['alerts', 'custom']}
        noun="alert"
        summarise={summarise}
        fields={(path) => <CustomAlertFields path={path} catalogue={catalogue} />}
      />
      <ListField
        path={['alerts', 'overrides']}
        noun="change"
        fields={(path) => <OverrideFields path={path} />}
      />
    </>
  );
}
