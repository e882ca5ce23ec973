const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = `(?<month>${MONTHS.join('|')})[a-z]*\\.?`;
const DAY = '\\b(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?';
const YEAR = '(?<year>20\\d\\d)';

/** 01/02/2026 is left out, since it could be either month. */
const SPELLINGS = [
  `\\b${YEAR}[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)(?!\\d)`,
  `\\b(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.${YEAR}`,
  `${DAY}[ -]?${MONTH}[ -]?${YEAR}`,
  `${MONTH} ${DAY},? ${YEAR}`,
].map((pattern) => new RegExp(pattern, 'i'));

export function dateIn(line: string): string | undefined {
  const {
    year,
    month = '',
    day,
  } = SPELLINGS.map((spelling) => spelling.exec(line)).find(Boolean)?.groups ?? {};
  const index = /^\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const date = new Date(Date.UTC(Number(year), index, Number(day)));
  return date.getUTCMonth() === index ? date.toISOString().slice(0, 10) : undefined;
}

/** The day from which a file's opening comments say that it holds, or else the first that they name. */
export function writtenDate(comments: readonly string[]): string | undefined {
  const lines = comments.map((line) => line.replace(/\b(until|expir|valid (to|thr)|next).*/i, ''));
  const telling = lines.filter((line) => /effective|valid|\bwef\b|airac|\baip\b|gültig/i.test(line));
  return [...telling, ...lines].map(dateIn).find(Boolean);
}
