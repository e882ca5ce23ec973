import { LEADER, plain } from './item';

export interface Line {
  readonly isItem: boolean;
  text: string;
}

/** A heading and what stands under it. What comes before the first heading has depth 0. */
export interface Section {
  readonly title: string;
  readonly depth: number;
  readonly lines: Line[];
  readonly alerts: string[];
}

const BOLD_DEPTH = 7;
const BULLET = /^(?:(?:[-*+]|\d{1,3}[.)])(?:\s+|$)(?:\[[ x]?\])?|\[[ x]?\]|[•◦▪☐□☑✓]|[-–](?=\p{L}))\s*/iu;
const RULE = /^(?:[-*_=] ?){3,}$|^(?:```|~~~)\w*$/;
const isTableRule = (line = ''): boolean =>
  /^[-|: ]+$/.test(line) && line.includes('|') && line.includes('-');

function headingOf(line: string, next = ''): Pick<Section, 'title' | 'depth'> | undefined {
  const [, marks, title = ''] = /^(#{1,6})(?!\d)(.*)$/.exec(line) ?? [];
  if (marks) return { title: plain(title.replace(/ #+$/, '')), depth: marks.length };
  if (!line || BULLET.test(line) || LEADER.test(line) || RULE.test(line) || line.includes('|'))
    return undefined;
  if (/^(?:={3,}|-{3,})$/.test(next)) return { title: plain(line), depth: next.startsWith('=') ? 1 : 2 };
  return undefined;
}

/** A table's row as an item's text. A column of numbers or of boxes to tick is left out. */
function rowOf(line: string): string {
  const cells = line.split('|').map((cell) => cell.trim());
  const [challenge = '', ...rest] = cells.filter((cell) => !/^(?:\[[ x]?\]|☐)?$/i.test(cell));
  const [first = '', ...others] = /^\d+\.?$/.test(challenge) ? rest : [challenge, ...rest];
  return others.length > 0 ? `${first} ... ${others.join(', ')}` : first;
}

export function sectionsOf(markdown: string): Section[] {
  const raw = markdown
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/^---\n(?:\w+:.*\n)+---\n/, '')
    .replace(/<!--[^]*?-->/g, '')
    .split('\n');
  const lines = raw.map((line) => line.trim());
  // Under a real heading a bold line is a warning to the reader, and must stay with its list.
  const titlesAreBold = !lines.some((line, index) => headingOf(line, lines[index + 1]));
  let section: Section = { title: '', depth: 0, lines: [], alerts: [] };
  const sections = [section];
  let inTable = false;

  for (const [index, line] of lines.entries()) {
    inTable = line.includes('|') && (inTable || line.startsWith('|') || isTableRule(line));
    const isTableHead = isTableRule(line) || (line.includes('|') && isTableRule(lines[index + 1]));
    if (!line || RULE.test(line) || isTableHead) continue;

    const alerts = /^alerts?:(.*)/i.exec(plain(line.replace(/^>/, '')))?.[1];
    const heading =
      titlesAreBold && /^\*\*[^*]+\*\*:?$/.test(line)
        ? { title: plain(line).replace(/:$/, ''), depth: BOLD_DEPTH }
        : headingOf(line, lines[index + 1]);
    const last = section.lines.at(-1);
    if (alerts !== undefined) section.alerts.push(alerts);
    else if (heading) sections.push((section = { ...heading, lines: [], alerts: [] }));
    else if (inTable) section.lines.push({ isItem: true, text: rowOf(line) });
    else if (line.startsWith('>')) section.lines.push({ isItem: false, text: line.replace(/^[> ]+/, '') });
    else if (BULLET.test(line)) section.lines.push({ isItem: true, text: line.replace(BULLET, '') });
    else if (last && lines[index - 1] && /^\s/.test(raw[index] ?? '') && !LEADER.test(line))
      last.text += ` ${line}`;
    else section.lines.push({ isItem: LEADER.test(line), text: line });
  }
  return sections.map((each) => ({ ...each, lines: each.lines.filter(({ text }) => text !== '') }));
}
