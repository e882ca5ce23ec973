import { useRef, useState, type ReactElement } from 'react';
import { EXAMPLE_CHECKLISTS } from '#shared/checklists/example';
import { LONGEST_MARKDOWN } from '#shared/checklists/options';
import { isItem, parseChecklists, type Checklist } from '#shared/checklists/parse';
import { catalogueOf } from '#shared/config/catalogue';
import { decodeLeniently } from '#shared/formats/text';
import type { SetupState } from '#shared/ipc/setup';
import type { Catalogue } from '#shared/signals/catalogue';
import { showNotice } from '../../../store/notice';
import { Caption, Group, Row } from '../form/Row';
import { Editor } from './Editor';

/** UTF-16 takes two bytes for each character, and UTF-8 up to three. */
const LARGEST_FILE = 3 * LONGEST_MARKDOWN;
/** How a zip, as Word saves, and a PDF begin. */
const NOT_TEXT = /^(?:PK[^]{0,60}(?:\.xml|rels|mimetype)|%PDF|\{\\rtf)/;

/** The file's text, or why it cannot be used. */
async function read(file: File): Promise<{ text: string } | { problem: string }> {
  const bytes = await file
    .slice(0, LARGEST_FILE)
    .arrayBuffer()
    .catch(() => undefined);
  if (!bytes) return { problem: 'could not be read' };
  const text = decodeLeniently(new Uint8Array(bytes));
  if (NOT_TEXT.test(text)) return { problem: 'is not plain text. Save it as Markdown or text' };
  if (file.size > LARGEST_FILE || text.length > LONGEST_MARKDOWN)
    return { problem: `has more than ${LONGEST_MARKDOWN} characters` };
  return parseChecklists(text).length > 0 ? { text } : { problem: 'holds no checklist' };
}

function describe({ entries, alerts }: Checklist, catalogue: Catalogue): string {
  const items = entries.filter(isItem);
  const unknown = items.flatMap(({ live }) => {
    if (live?.kind === 'unreadable') return live.text;
    return live?.kind === 'signal' && !catalogue.describe(live.signal) ? live.signal : [];
  });
  return [
    `Items: ${items.length}.`,
    alerts && `Offered by ${alerts}.`,
    ...unknown.map((text) => `The live value “${text}” is not known.`),
  ].join(' ');
}

export function Checklists({ config }: SetupState): ReactElement {
  const { markdown } = config.checklists;
  const [draft, setDraft] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  // A kiosk shows no dialog of the system's.
  const hasDialogs = document.documentElement.dataset.kiosk !== 'true';

  const bringIn = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0];
    if (!file) return;
    const result = await read(file);
    input.value = '';
    if ('text' in result) setDraft(result.text);
    else showNotice(`Not imported. ${file.name} ${result.problem}.`);
  };

  return (
    <>
      <Row
        label="Edit"
        detail="A heading starts a list, and a bullet is an item."
        onClick={() => setDraft(markdown)}
      />
      {hasDialogs && (
        <Row
          label="Import a Markdown file"
          detail="It is shown first, and replaces your lists when you save."
          onClick={() => chooser.current?.click()}
        />
      )}
      {markdown.trim() === '' && (
        <Row
          label="Start from the example"
          detail="It is no substitute for your aircraft’s handbook."
          onClick={() => setDraft(EXAMPLE_CHECKLISTS)}
        />
      )}
      <Group title="Your lists">
        {parseChecklists(markdown).map((list, place) => (
          <div key={place} className="setup-row">
            <Caption label={list.title} detail={describe(list, catalogueOf(config))} />
          </div>
        ))}
      </Group>
      <input
        ref={chooser}
        type="file"
        accept=".md,.markdown,.txt"
        hidden
        onChange={({ target }) => void bringIn(target)}
      />
      {draft !== undefined && <Editor saved={markdown} initial={draft} onClose={() => setDraft(undefined)} />}
    </>
  );
}
