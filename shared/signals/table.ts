/**
 * Things that come and go, such as traffic, as rows of plain JSON data under keys. Whoever fills a table and
 * whoever reads it import the same object, so both get the type of its rows.
 */
export interface Table<Row extends object = object> {
  readonly name: string;
  readonly maxRows: number;
  /** Never set: it only carries the type. */
  readonly row?: Row;
}

/** A table that a decoder fills. One that a monitor resolves has no lifetime: its rows live as long as their sources. */
export interface DeviceTable<Row extends object = object> extends Table<Row> {
  /** How long a row stays true with no further report. */
  readonly lifetimeMs: number;
}
