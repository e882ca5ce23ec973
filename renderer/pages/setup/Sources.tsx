import { useMemo, useState, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import type { SetupState } from '#shared/ipc/setup';
import { powerplantTopic, type Powerplant } from '#shared/monitor/engine/messages';
import { valuesOf } from '#shared/monitor/engine/values';
import type { Assignment, RolesConfig } from '#shared/monitor/selector/options';
import { rolesTopic, type SourceStatus } from '#shared/monitor/selector/topic';
import type { Catalogue } from '#shared/signals/catalogue';
import { unitSymbols } from '#shared/signals/conversion';
import { engineRole } from '#shared/signals/engine-roles';
import { GROUPS, isRole, ROLES, type Role } from '#shared/signals/roles';
import { Dialog } from '../../controls/Dialog';
import { useFeedValid, useTopic } from '../../store/topics';
import { useForm } from './form/form';
import { ListField, MoveButtons } from './form/ListField';
import { headingOf, ROLE_OPTIONS } from './form/role-options';
import { Caption, Group, Row } from './form/Row';
import { ChoiceField } from './form/simple-fields';
import { signalOptions } from './form/signal-options';

/** A channel may be on offer to a second engine, or a fifth cylinder, that this aircraft does not have. */
function engineRolesOf({ engines }: Powerplant): Role[] {
  return engines.flatMap((profile) => [
    ...valuesOf(profile).map(({ role }) => role),
    ...(['hours', 'hobbs', 'ambientPressure'] as const).map((name) => engineRole(profile.engine, name)),
  ]);
}

function stateOf({ inUse, live }: SourceStatus): string {
  return inUse ? 'In use' : live ? 'Standing by' : 'No data';
}

interface OrderProps {
  readonly group: string;
  readonly sources: readonly SourceStatus[];
  readonly order: RolesConfig['order'];
  readonly onClose: () => void;
}

function OrderDialog({ group, sources, order, onClose }: OrderProps): ReactElement {
  const { edit } = useForm();
  const own = order.find(({ role }) => role === group);
  const path = ['roles', 'order', own ? order.indexOf(own) : order.length];
  const names = sources.map(({ name }) => name);
  const move = (name: string, to: number): void => {
    if (!(to in names)) return;
    const others = names.filter((other) => other !== name);
    // A source that is switched off today keeps a place.
    const unheard = own?.sources.filter((other) => !names.includes(other)) ?? [];
    const moved = [...others.slice(0, to), name, ...others.slice(to), ...unheard];
    void edit({ path, value: { role: group, sources: moved } });
  };
  return (
    <Dialog title={GROUPS.get(group)?.label ?? group} onClose={onClose}>
      <div className="setup-draft">
        <p className="setup-note">The first that works is used. One that comes back takes over after 3 s.</p>
        {sources.map((source, place) => (
          <div key={source.name} className="setup-item setup-row">
            <Caption
              label={`${place + 1}. ${source.title}`}
              detail={[stateOf(source), source.link ?? []].flat().join(', ')}
            />
            {sources.length > 1 && (
              <MoveButtons name={source.title} onMove={(step) => move(source.name, place + step)} />
            )}
          </div>
        ))}
      </div>
      {own && (
        <div className="setup-actions">
          <button onClick={() => void edit({ path })}>Use the usual order</button>
        </div>
      )}
    </Dialog>
  );
}

function AssignmentFields({ path, catalogue }: { path: KeyPath; catalogue: Catalogue }): ReactElement {
  const { role = '', signal = '' } = (valueAt(useForm().values, path) ?? {}) as Partial<Assignment>;
  const signals = useMemo(() => signalOptions(catalogue).filter(({ resolved }) => !resolved), [catalogue]);
  const quantity = isRole(role) ? ROLES.get(role)?.quantity : undefined;
  const units = (quantity ? unitSymbols(quantity) : []).map((symbol) => ({ value: symbol, label: symbol }));
  return (
    <>
      <ChoiceField path={[...path, 'role']} suggestions={ROLE_OPTIONS} detail={role} />
      <ChoiceField path={[...path, 'signal']} suggestions={signals} detail={signal} />
      <ChoiceField path={[...path, 'unit']} suggestions={units} />
    </>
  );
}

function summarise(item: unknown): string {
  const { role, signal } = item as Assignment;
  return `${role} from ${signal}`;
}

/** Shows which source fills each role now, and lets the user order them and add others. */
export function Sources({ config }: SetupState): ReactElement {
  const { sources } = useTopic(rolesTopic);
  const valid = useFeedValid();
  const onEngines = engineRolesOf(useTopic(powerplantTopic));
  const [opened, setOpened] = useState<string>();
  const rows = [...GROUPS.values()].flatMap(({ name, label, roles: [role] }) => {
    const heard = sources[name]?.map((source) => (valid ? source : { ...source, live: false, inUse: false }));
    if (!role || !heard || (ROLES.get(role)?.equipment === 'engine' && !onEngines.includes(role))) return [];
    return { name, label, heard, heading: headingOf(role) };
  });
  const open = rows.find(({ name }) => name === opened);

  return (
    <>
      {rows.length === 0 && <p className="setup-note">No source has been heard yet.</p>}
      {[...new Set(rows.map(({ heading }) => heading))].map((title) => (
        <Group key={title} title={title}>
          {rows
            .filter(({ heading }) => heading === title)
            .map(({ name, label, heard }) => (
              <Row
                key={name}
                label={label}
                detail={heard.length > 1 ? `${heard.length} sources` : undefined}
                value={heard.find(({ inUse }) => inUse)?.title ?? 'No data'}
                unset={!heard.some(({ inUse }) => inUse)}
                onClick={() => setOpened(name)}
              />
            ))}
        </Group>
      ))}
      <ListField
        path={['roles', 'assigned']}
        noun="source"
        summarise={summarise}
        fields={(path) => <AssignmentFields path={path} catalogue={catalogueOf(config)} />}
      />
      {open && (
        <OrderDialog
          group={open.name}
          sources={open.heard}
          order={config.roles.order}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}
