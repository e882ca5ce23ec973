import { createContext, useContext } from 'react';
import { configShape, documentSchema } from '#shared/config/document';
import { completeConfig } from '#shared/config/schema';
import { editText, type Edit } from '#shared/documents/edit';
import { problemsOf, type Problem } from '#shared/documents/problem';
import { shapeAt, type KeyPath, type Shape } from '#shared/documents/shape';
import { setupTopic } from '#shared/ipc/setup';
import type { UnitChoices } from '#shared/signals/units';
import { useTopic } from '../../../store/topics';
import { labelOf, withKeysInWords } from './words';

/** What a field edits: the saved configuration, or a draft of it. */
export interface Form {
  readonly values: unknown;
  /** False means that the change was refused, and the user has been told why. */
  readonly edit: (...edits: Edit[]) => Promise<boolean>;
}

export const FormContext = createContext<Form>({ values: {}, edit: () => Promise.resolve(false) });

export function useForm(): Form {
  return useContext(FormContext);
}

const DEFAULT_UNITS = completeConfig().units;

export function useUnitChoices(): UnitChoices {
  return useTopic(setupTopic)?.config.units ?? DEFAULT_UNITS;
}

export interface FieldProps {
  readonly path: KeyPath;
  /** The schema's own by default. */
  readonly label?: string;
}

export function shapeFor(path: KeyPath): Shape {
  return shapeAt(configShape(), path) ?? {};
}

export function isRequired(path: KeyPath): boolean {
  return shapeFor(path.slice(0, -1)).required?.includes(String(path.at(-1))) ?? false;
}

export function withEdits(values: unknown, edits: readonly Edit[]): unknown {
  return JSON.parse(editText(JSON.stringify(values), edits, configShape()));
}

/** Why these values could not be saved, in the page's words and not the file's. */
export function firstProblem(values: unknown): string | undefined {
  const { error } = documentSchema.safeParse(values);
  const [problem]: (Problem | undefined)[] = error ? problemsOf(error, configShape(), values) : [];
  if (!problem) return undefined;
  const label = labelOf(problem.path, shapeFor(problem.path));
  return problem.text.startsWith('missing')
    ? `${label} is needed`
    : `${label}: ${withKeysInWords(problem.text)}`;
}
