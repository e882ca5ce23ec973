import { stringify } from 'csv-stringify/sync';

/** Text as one CSV cell that no spreadsheet takes for a formula, whichever separator it expects. */
export function csvCell(text: string): string {
  if (/^([a-z][\w .:()/%°²µ-]*)?$/i.test(text)) return text;
  // Where the separator is a semicolon or a tab, a new cell may begin after one in spite of the quotes.
  const oneLine = text
    .trim()
    .replace(/[\t\r\n]+/g, ' ')
    .replace(/;(?=[\s"]*[=+@-])/g, ";'");
  return stringify([[oneLine]], { escape_formulas: true, eof: false });
}
