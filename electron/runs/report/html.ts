/** Markup that is safe to put in a page. Only the `html` tag makes it, so a user's text can never become markup. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };
export type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(
    parts.map((part, index) => part.replace(/\n\s*/g, '\n') + render(contents[index])).join(''),
  );
}

export interface Column<Row> {
  readonly heading: string;
  readonly unit?: string;
  /** Words, and not figures, so they are set to the left. */
  readonly words?: boolean;
  readonly cell: (row: Row, index: number) => Content;
}

/** A table can be printed at this length. The rest of a longer one is counted. */
const MAX_ROWS = 500;

/** Nothing when there are no rows. A column with no figure in any row is left out. */
export function table<Row>(
  caption: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  note?: string,
): Content {
  if (rows.length === 0) return false;
  const shown = rows.slice(0, MAX_ROWS);
  const filled = columns
    .map((column) => ({ ...column, kind: column.words ? 'words' : 'figure', cells: shown.map(column.cell) }))
    .filter(({ cells }) => cells.some((cell) => render(cell) !== ''));
  const heads = filled.map(
    ({ heading, unit, kind }) => html`<th class="${kind}">${heading}<small>${unit}</small></th>`,
  );
  const body = shown.map(
    (_, row) =>
      html`<tr>
        ${filled.map(({ cells, kind }) => html`<td class="${kind}">${render(cells[row]) ? cells[row] : '–'}</td>`)}
      </tr>`,
  );
  return html`<div class="table">
      <table>
        <caption>
          ${caption}
        </caption>
        <thead>
          <tr>
            ${heads}
          </tr>
        </thead>
        <tbody>
          ${body}
        </tbody>
      </table>
    </div>
    ${rows.length > MAX_ROWS && remark(`${rows.length - MAX_ROWS} more rows are left out.`)}
    ${note && remark(note)}`;
}

export function remark(text: string): Markup {
  return html`<p class="remark">${text}</p>`;
}

export function section(title: string, ...contents: readonly Content[]): Markup {
  return html`<section>
    <h2>${title}</h2>
    ${contents}
  </section>`;
}

/** The headline figures. One with no value is left out. */
export function figures(entries: readonly (readonly [label: string, value: string])[]): Markup {
  const known = entries.filter(([, value]) => value !== '');
  return html`<dl>
    ${known.map(
      ([label, value]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}
