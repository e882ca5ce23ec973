import { itemOf, plain, type Item } from './item';
import { sectionsOf, type Section } from './sections';

/** Words to read, with nothing to tick. */
export interface Note {
  readonly note: string;
}

export interface Checklist {
  readonly title: string;
  /** The heading that it stands under, if any. */
  readonly group: string;
  readonly entries: readonly (Item | Note)[];
  /** The texts of the alerts that offer it, with commas between. */
  readonly alerts: string;
}

export const isItem = (entry: Item | Note): entry is Item => 'challenge' in entry;

const hasItems = ({ lines }: Section): boolean => lines.some((line) => line.isItem);

/** Any text gives lists, and none of it is an error. */
export function parseChecklists(markdown: string): Checklist[] {
  const sections = sectionsOf(markdown);
  const lists: Checklist[] = [];
  let parents: Section[] = [];
  let alerts: string[] = [];

  for (const [index, section] of sections.entries()) {
    const above = parents.filter(({ depth }) => depth < section.depth);
    parents = [...above, section];
    alerts.push(...section.alerts);
    const isParent = (sections[index + 1]?.depth ?? 0) > section.depth;
    // A heading with only words under it passes them to its lists, and its alerts to the first of those.
    if (isParent && !hasItems(section)) continue;

    const notes = above.filter((parent) => !hasItems(parent)).flatMap(({ lines }) => lines);
    const hasNoBullets = !hasItems(section);
    const entries = [
      ...notes.map(({ text }) => ({ note: plain(text) })),
      ...section.lines.map((line) =>
        line.isItem || hasNoBullets ? itemOf(line.text) : { note: plain(line.text) },
      ),
    ];
    const title = section.title || 'Checklist';
    if (section.lines.length > 0)
      lists.push({ title, group: above.at(-1)?.title ?? '', entries, alerts: alerts.join(',') });
    alerts = [];
  }
  return lists;
}

/** Between commas, so that one text never matches a part of another. */
const delimited = (texts: string): string => `,${texts.toUpperCase()},`.replace(/ ?[,;] ?/g, ',');

/** The list that names an alert or has its text for a title. One that names no engine serves both of a twin's. */
export function listFor<List extends Checklist>(alertText: string, lists: readonly List[]): List | undefined {
  const naming = (text: string): List | undefined =>
    lists.find(({ title, alerts }) => delimited(`${title},${alerts}`).includes(delimited(text)));
  return naming(alertText) ?? naming(alertText.replace(/^ENG \d /, ''));
}
