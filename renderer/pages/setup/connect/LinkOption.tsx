import type { ReactElement } from 'react';
import type { LinkConfig } from '#shared/config/links';
import { valueAt } from '#shared/documents/shape';
import type { LinkField, NumberField } from '#shared/links/kind';
import { findLinkKind } from '#shared/links/registry';
import { findProtocol } from '#shared/protocols/registry/index';
import { Keyboard } from '../../../controls/Keyboard';
import { Picker } from '../../../controls/Picker';

export function fieldsOf(link: LinkConfig): readonly LinkField[] {
  const protocol = findProtocol(link.protocol);
  return (protocol && findLinkKind(link.kind)?.fields(protocol)) ?? [];
}

function numberIn(link: LinkConfig, { key, standard }: NumberField): number {
  return Number(valueAt(link, [key]) ?? standard);
}

function textIn(link: LinkConfig, { key }: LinkField): string | undefined {
  const value = valueAt(link, [key]);
  return typeof value === 'string' ? value : undefined;
}

/** As in "slcan, 125 kbit/s, 921600 baud". */
export function linkSummary(link: LinkConfig): string {
  const shown = fieldsOf(link).flatMap((field) => {
    const isSet = valueAt(link, [field.key]) !== undefined;
    if ('choices' in field) return isSet || field.alwaysShown ? field.text(numberIn(link, field)) : [];
    return isSet ? `${field.label}: ${textIn(link, field) ?? ''}` : [];
  });
  return [link.kind, ...shown].join(', ');
}

export interface LinkOptionProps {
  readonly link: LinkConfig;
  readonly field: LinkField;
  readonly onPick: (link: LinkConfig) => void;
  readonly onClose: () => void;
}

/** Asks for one of a link's options. The standard value, or no text, leaves its key out. */
export function LinkOption({ link, field, onPick, onClose }: LinkOptionProps): ReactElement {
  const set = (value: number | string | undefined): void => onPick({ ...link, [field.key]: value });
  if (!('choices' in field)) {
    const enter = (text: string): void => set(text || undefined);
    return <Keyboard title={field.title} initial={textIn(link, field)} onEnter={enter} onClose={onClose} />;
  }

  const { title, choices, standard, standardNote } = field;
  const chosen = numberIn(link, field);
  const options = [...new Set([...choices, standard, chosen])]
    .sort((a, b) => a - b)
    .map((value) => ({
      value,
      label: field.text(value),
      detail: value === standard ? standardNote : undefined,
    }));
  const pick = (value: number): void => set(value === standard ? undefined : value);
  return <Picker title={title} options={options} chosen={chosen} onPick={pick} onClose={onClose} />;
}
