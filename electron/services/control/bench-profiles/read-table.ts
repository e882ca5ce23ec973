import { InputError } from '#shared/errors';
import { LONGEST_LABEL, MAX_STEPS, type BenchProfileFile, type Step } from './profile';
import { layOut, type Layout } from './table-columns';
import { readDemands } from './table-demands';
import { GROUPED } from './table-numbers';
import { rowsOf, TableFault, type Row } from './table-rows';
import { readTimes } from './table-times';

function marksOf({ cells }: Row, { notes }: Layout): Step[] {
  return notes.flatMap(({ index }) => {
    const text = (cells[index] ?? '').replace(/[\s\p{Cc}]+/gu, ' ').trim();
    const label = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
    return label ? { do: 'mark', label } : [];
  });
}

/** Between commas, 37,5 without quotes is a demand of 37 and a note of 5. */
function checkNotSpilt({ rows, notes, time, demand }: Layout): void {
  for (const { index, name } of notes.filter((note) => [time.index, demand.index].includes(note.index - 1))) {
    const spilt = rows.find(({ cells }) => /^\d+\s*%?$/.test(cells[index] ?? ''));
    if (spilt)
      throw new TableFault(
        `"${spilt.cells[index]}" in ${name} could be the end of the number before it; use a decimal point, or a word in the note`,
        spilt.line,
      );
  }
}

function planOf(text: string, fileName: string): BenchProfileFile {
  const { rows: all, delimiter } = rowsOf(text);
  const layout = layOut(all);
  const { rows, demand, ignored } = layout;
  if (rows.length > MAX_STEPS) throw new TableFault(`more than ${MAX_STEPS} rows`, rows[MAX_STEPS]?.line);
  if (delimiter === ',') checkNotSpilt(layout);

  const demands = readDemands(layout);
  const groupsByPoint =
    demand.heading.unit === 'rpm' &&
    rows.some(({ cells }) => GROUPED.exec(cells[demand.index] ?? '')?.[1] === '.');
  const { times, notices } = readTimes(layout, delimiter === ';' || groupsByPoint);

  const steps = rows.flatMap((row, index): Step[] => {
    const to = demands[index];
    const ms = Math.round(((times[index] ?? 0) - (times[index - 1] ?? 0)) * 1000);
    const fault = (problem: string): string => `${fileName}: line ${row.line}: ${problem}, in ${demand.name}`;
    const moves = to && to.value !== demands[index - 1]?.value;
    return [moves ? { do: 'ramp', to, ms, fault } : { do: 'hold', ms }, ...marksOf(row, layout)];
  });
  if (ignored.length > 0) notices.push(`Ignored: ${ignored.map(({ name }) => name).join(', ')}.`);
  return { name: fileName, limits: {}, steps: [{ do: 'start' }, ...steps, { do: 'stop' }], notices };
}

/**
 * A profile from a spreadsheet's columns of time and demand. It starts the engine, joins the rows with ramps, and
 * stops. These numbers drive a turbine, so whatever could be read in two ways is refused.
 */
export function readTable(text: string, fileName: string): BenchProfileFile {
  try {
    return planOf(text, fileName);
  } catch (error) {
    throw error instanceof TableFault ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
