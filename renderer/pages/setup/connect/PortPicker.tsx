import { useState, type ReactElement } from 'react';
import type { LinkConfig } from '#shared/config/links';
import { valueAt } from '#shared/documents/shape';
import { askPorts, type Port, type PortList } from '#shared/ipc/ports';
import { askSetupChoices } from '#shared/ipc/setup';
import type { AddressEntry, LinkField, LinkKind } from '#shared/links/kind';
import { linkKindsFor, type LinkKindId } from '#shared/links/registry';
import type { Protocol } from '#shared/protocols/protocol';
import { Keyboard } from '../../../controls/Keyboard';
import { Picker, type Option } from '../../../controls/Picker';
import { WithCode } from '../../../controls/WithCode';
import { useResult } from '../../../store/answer';
import { WATCH_PERIOD_MS } from '../state/ask';
import { fieldsOf, LinkOption } from './LinkOption';

export interface PortPickerProps {
  readonly title: string;
  readonly protocol: Protocol;
  readonly link?: LinkConfig;
  /** The addresses that other links have. */
  readonly taken: readonly string[];
  readonly onPick: (link: LinkConfig | undefined) => void;
  readonly onClose: () => void;
}

/** None until both lists are in, or the later one would move a port from under the finger. */
function usePorts(): PortList | undefined {
  const listed = useResult(askPorts, {}, { periodMs: WATCH_PERIOD_MS });
  const choices = useResult(askSetupChoices, {});
  if (!listed || !choices) return undefined;
  const { ports, problems } = listed.ok ? listed.value : { ports: [], problems: [listed.reason] };
  return { ports: [...ports, ...(choices.ok ? choices.value.namedPorts : [])], problems };
}

export function PortPicker({ title, protocol, link, taken, onPick, onClose }: PortPickerProps): ReactElement {
  const [asking, setAsking] = useState<AddressEntry | LinkField>();
  const found = usePorts();
  const fitting = linkKindsFor(protocol);

  /** What the user has set up goes with the link to another address, where its kind has the same option. */
  const linkOn = (address: string, kind: LinkKind<LinkKindId>, serialNumber?: string): LinkConfig => ({
    protocol: protocol.id,
    kind: kind.id,
    address,
    ...Object.fromEntries(kind.fields(protocol).map(({ key }) => [key, valueAt(link, [key])])),
    ...(serialNumber === undefined ? {} : { serialNumber }),
  });

  if (asking && 'prompt' in asking) {
    const enter = (address: string): void => {
      const kind = fitting.find((one) => one.entry === asking && (one.claims?.(address) ?? true));
      onPick(address && kind ? linkOn(address, kind) : undefined);
    };
    const isSameEntry = fitting.some(({ id, entry }) => id === link?.kind && entry === asking);
    const initial = isSameEntry ? link?.address : undefined;
    return (
      <Keyboard title={`${title}: ${asking.prompt}`} initial={initial} onEnter={enter} onClose={onClose} />
    );
  }
  if (asking && link) return <LinkOption link={link} field={asking} onPick={onPick} onClose={onClose} />;

  const optionFor = ({ address, kinds, description, serialNumber }: Port): Option<LinkConfig>[] => {
    const [kind] = kinds.flatMap((id) => fitting.filter((one) => one.id === id));
    if (!kind || taken.includes(address)) return [];
    const value = link?.address === address ? link : linkOn(address, kind, serialNumber);
    return [{ value, label: address, detail: `${description}, ${kind.id}` }];
  };
  const options = (found?.ports ?? [])
    .flatMap(optionFor)
    .filter(({ label }, place, all) => all.findIndex((other) => other.label === label) === place);
  const fields = link ? fieldsOf(link) : [];
  const buttonFor = (question: AddressEntry | LinkField): ReactElement => (
    <button key={question.label} onClick={() => setAsking(question)}>
      {question.label}
    </button>
  );
  const remove = (): void => {
    onClose();
    onPick(undefined);
  };

  return (
    <Picker title={title} options={options} chosen={link} onPick={onPick} onClose={onClose}>
      {options.length === 0 && (
        <p className="setup-note">
          {found ? 'No free port. Plug the adapter in, and it appears here.' : 'Looking for ports'}
        </p>
      )}
      {found?.problems.map((problem) => (
        <p key={problem} className="setup-note">
          <WithCode text={problem} />
        </p>
      ))}
      <div className="button-row">
        {[...new Set(fitting.map(({ entry }) => entry))].map(buttonFor)}
        {link && <button onClick={remove}>Disconnect</button>}
      </div>
      {fields.length > 0 && <div className="button-row">{fields.map(buttonFor)}</div>}
    </Picker>
  );
}
