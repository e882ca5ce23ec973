import { DocumentError, JsoncDocument } from '../documents/jsonc';
import { nearest } from '../documents/problem';
import { shapeOf, valueAt, type Shape } from '../documents/shape';
import { InputError } from '../errors';
import { channelSignal } from '../monitor/channels/formula';
import { channelProblems } from '../monitor/channels/problems';
import { assignmentProblem } from '../monitor/selector/options';
import { dbcSchema, withMoreTexts, type DbcTexts } from '../protocols/dbc/options';
import type { Catalogue } from '../signals/catalogue';
import { catalogueOf } from './catalogue';
import { CONFIG_VERSION, configSchema, type Config } from './schema';

function noSuchSignal(signal: string, catalogue: Catalogue): string | undefined {
  if (catalogue.describe(signal) && !signal.includes('#')) return undefined;
  const meant = nearest(
    signal,
    Object.keys(catalogue.signals).map((family) => family.replaceAll('#', '1')),
  );
  const hint = meant ? `did you mean "${meant}"?` : '`crosscheck signals` lists them';
  return `no signal is called ${JSON.stringify(signal)}; ${hint}`;
}

/** The catalogue is made from the whole configuration, so no section's own schema can consult it. */
export const documentSchema = configSchema.superRefine((config, context) => {
  const catalogue = catalogueOf(config);
  const refuse = (list: string[], index: number, message: string | undefined): void => {
    if (message) context.addIssue({ code: 'custom', path: [...list, index, 'signal'], message });
  };
  config.alerts.custom.forEach(({ signal }, index) =>
    refuse(['alerts', 'custom'], index, noSuchSignal(signal, catalogue)),
  );
  const missing = (signal: string): string | undefined => noSuchSignal(signal, catalogue);
  for (const { index, key, message } of channelProblems(config.channels, catalogue, missing))
    context.addIssue({ code: 'custom', path: ['channels', index, key], message });
  config.turbine.limits.channels?.forEach(({ channel }, index) => {
    const path = ['turbine', 'limits', 'channels', index, 'channel'];
    if (missing(channelSignal(channel)))
      context.addIssue({ code: 'custom', path, message: `a stop limit needs a channel called "${channel}"` });
  });
  config.roles.assigned.forEach((assignment, index) => {
    const sent = catalogue.describe(assignment.signal);
    const problem =
      noSuchSignal(assignment.signal, catalogue) ?? (sent && assignmentProblem(assignment, sent));
    refuse(['roles', 'assigned'], index, problem);
  });
});

export function configShape(): Shape {
  return shapeOf(configSchema);
}

/** Gives the texts of the DBC files that a configuration names. It throws an `InputError` for one that it cannot read. */
export type ReadDbc = (files: readonly string[]) => DbcTexts;

/** The files' signals must be known before the rest can be checked. */
function fillInDbc(document: JsoncDocument, readDbc: ReadDbc): void {
  const { value } = document;
  const { data } = dbcSchema.safeParse(valueAt(value, ['dbc']));
  if (!data || typeof value !== 'object' || value === null) return;
  try {
    Object.assign(value, withMoreTexts({ dbc: data }, readDbc(data.files)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new DocumentError([document.fault(['dbc', 'files'], error.message)]);
  }
}

export function parseConfig(text: string, fileName?: string, readDbc?: ReadDbc): Config {
  const document = new JsoncDocument(text, fileName);
  const version = valueAt(document.value, ['version']);
  // A newer file's other keys would only bury the one fault that matters.
  if (typeof version === 'number' && version > CONFIG_VERSION) {
    const newer = `${version} needs a newer Crosscheck; this one reads version ${CONFIG_VERSION}`;
    throw new DocumentError([document.fault(['version'], newer)]);
  }
  if (readDbc) fillInDbc(document, readDbc);
  return document.check(documentSchema);
}
