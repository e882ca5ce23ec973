import { InputError } from '#shared/errors';
import type { DataSet } from '#shared/map/data-set';
import type { Draft, Span } from '../store/set-file';

export const MEGABYTE = 1024 * 1024;

/** A file on the disk, or one that has been unpacked into memory. */
export interface Content {
  readonly name: string;
  readonly size: number;
  read(span: Span): Buffer;
}

export function inMemory(name: string, bytes: Buffer): Content {
  return { name, size: bytes.length, read: ([offset, length]) => bytes.subarray(offset, offset + length) };
}

export function requireAtMost(size: number, megabytes: number): void {
  if (size > megabytes * MEGABYTE) throw new InputError(`it is larger than the limit of ${megabytes} MB`);
}

export function wholeOf(content: Content, megabytes: number): Buffer {
  requireAtMost(content.size, megabytes);
  return content.read([0, content.size]);
}

export const HEAD_BYTES = 256 * 1024;

/** The start of a file, by which it is recognised. */
export interface Head extends Omit<Content, 'read'> {
  readonly bytes: Buffer;
  readonly text: string;
}

export type Imported = Omit<DataSet, 'name' | 'added' | 'credit'> & { readonly credit?: string };

export interface Importer {
  recognises(head: Head): boolean;
  /** Throws if the file as a whole cannot be used. */
  write(content: Content, draft: Draft): Imported | Promise<Imported>;
}
