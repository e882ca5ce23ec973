import { useEffect, useState, type ReactElement } from 'react';
import type { LinkConfig } from '#shared/config/links';
import { probeLinks } from '#shared/ipc/setup';
import { findProtocol, PROTOCOLS } from '#shared/protocols/registry/index';
import { mayShareBus } from '#shared/protocols/registry/shared-bus';
import { Picker } from '../../../controls/Picker';
import { send } from '../../../store/connection';
import { useTelemetry } from '../../../store/store';
import { Row } from '../form/Row';
import { useSetupView, type Slot } from '../state/view';
import { Heard } from './Heard';
import { linkSummary } from './LinkOption';
import { PortPicker } from './PortPicker';

export interface ConnectionsProps {
  readonly initial: readonly Slot[];
  /** The links are shown, and cannot be changed. */
  readonly fixed?: boolean;
  readonly saveLabel: string;
  readonly onSave: (links: LinkConfig[]) => Promise<unknown>;
}

const DEVICES = PROTOCOLS.map(({ id, title }) => ({ value: { protocol: id, label: title }, label: title }));

const linksOf = (slots: readonly Slot[]): LinkConfig[] => slots.flatMap(({ link }) => link ?? []);

/** Binds protocols to ports, and listens on each before anything is saved. */
export function Connections({ initial, fixed, saveLabel, onSave }: ConnectionsProps): ReactElement {
  const from = JSON.stringify(initial);
  const [begun] = useState(initial);
  const slots = useSetupView(({ draft }) => (draft?.from === from ? draft.slots : begun));
  const setSlots = (chosen: readonly Slot[]): void =>
    useSetupView.setState({ draft: { from, slots: chosen } });
  const [picking, setPicking] = useState<number | 'device'>();
  const [saving, setSaving] = useState(false);
  const client = useTelemetry((state) => state.client?.id);
  const links = linksOf(slots);

  // Main drops the trial with the page that asked for it, so a page that has reconnected asks again.
  useEffect(() => void send(probeLinks, { links: linksOf(slots) }), [slots, client]);
  useEffect(() => () => void send(probeLinks, { links: [] }), []);

  const slot = typeof picking === 'number' ? slots[picking] : undefined;
  const protocol = slot && findProtocol(slot.protocol);
  const changed = JSON.stringify(links) !== JSON.stringify(linksOf(initial));
  useEffect(() => useSetupView.setState({ unsaved: changed }), [changed]);
  const close = (): void => setPicking(undefined);
  const add = (device: Slot): void => {
    setSlots([...slots, { ...device }]);
    setPicking(slots.length);
  };
  const save = (): void => {
    setSaving(true);
    void onSave(links).then(() => setSaving(false));
  };

  return (
    <>
      {slots.map(({ label, link }, place) => (
        <div key={place} className="setup-connection">
          <Row
            label={label}
            detail={link && linkSummary(link)}
            value={link?.address ?? 'Choose a port'}
            disabled={fixed}
            onClick={() => setPicking(place)}
          />
          {link && <Heard link={link} />}
        </div>
      ))}
      <div className="setup-actions">
        <button disabled={fixed} onClick={() => setPicking('device')}>
          Add a device
        </button>
        <p>{changed && 'Not saved yet. Nothing is sent to a device.'}</p>
        <button disabled={!changed || saving} onClick={save}>
          {saveLabel}
        </button>
      </div>
      {picking === 'device' && <Picker title="Add a device" options={DEVICES} onPick={add} onClose={close} />}
      {slot && protocol && (
        <PortPicker
          title={slot.label}
          protocol={protocol}
          link={slot.link}
          taken={links
            .filter((link) => link !== slot.link && !mayShareBus(link.protocol, slot.protocol))
            .map(({ address }) => address)}
          onPick={(link) => setSlots(slots.map((other) => (other === slot ? { ...slot, link } : other)))}
          onClose={close}
        />
      )}
    </>
  );
}
