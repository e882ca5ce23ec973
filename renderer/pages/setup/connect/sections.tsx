import type { ReactElement } from 'react';
import type { LinkConfig } from '#shared/config/links';
import type { Edit } from '#shared/documents/edit';
import { askSetupChoices, createProfile, type SetupState } from '#shared/ipc/setup';
import { findProtocol } from '#shared/protocols/registry/index';
import { useAnswer } from '../../../store/answer';
import { attempt } from '../state/ask';
import { useForm } from '../form/form';
import { Group, Row } from '../form/Row';
import { showInstruments, useSetupView } from '../state/view';
import { Connections } from './Connections';

/** From a preset to a running profile. */
export function ConnectHardware(): ReactElement {
  const presets = useAnswer(askSetupChoices, {})?.presets ?? [];
  const preset = useSetupView((view) => view.preset);
  if (preset) {
    return (
      <Group
        title={`2. The ports of your ${preset.title}`}
        note="One is enough to start with. Switch the device on to see its frames arrive."
      >
        <Connections
          initial={preset.connections}
          saveLabel="Save and start"
          onSave={(links) => attempt(createProfile, { preset: preset.id, links }, showInstruments)}
        />
      </Group>
    );
  }
  return (
    <Group
      title="1. Your aircraft or bench"
      note="A preset is a start, and all of it can be changed. Your own handbook governs the limits."
    >
      {presets.map((offer) => (
        <Row
          key={offer.id}
          label={offer.title}
          detail={offer.summary}
          onClick={() => useSetupView.setState({ preset: offer })}
        />
      ))}
    </Group>
  );
}

/** Links that stay as they were are not written again, and so keep their comments. */
function linkEdits(before: readonly LinkConfig[], after: readonly LinkConfig[]): Edit[] {
  const among = (links: readonly LinkConfig[], link: LinkConfig): boolean =>
    links.some((other) => JSON.stringify(other) === JSON.stringify(link));
  const removals = before
    .flatMap((link, place) => (among(after, link) ? [] : { path: ['links', place] }))
    .reverse();
  const kept = before.length - removals.length;
  const additions = after.filter((link) => !among(before, link));
  return [...removals, ...additions.map((value, place) => ({ path: ['links', kept + place], value }))];
}

export function Links({ config, path, overridden }: SetupState): ReactElement {
  const { edit } = useForm();
  if (path === undefined) return <ConnectHardware />;
  const fixed = overridden.includes('links');
  const slots = config.links.map((link) => ({
    protocol: link.protocol,
    label: findProtocol(link.protocol)?.title ?? '',
    link,
  }));
  return (
    <Group note={fixed ? 'The command line has set the links, so they cannot be changed here.' : undefined}>
      <Connections
        key={JSON.stringify(slots)}
        initial={slots}
        fixed={fixed}
        saveLabel="Save"
        onSave={(links) => edit(...linkEdits(config.links, links))}
      />
    </Group>
  );
}
