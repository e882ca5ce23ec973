import type { z } from 'zod';
import type { Protocol } from '../protocols/protocol';

/** A kind's own keys in a link's configuration. Each is optional, since `--link` may give none. */
export type LinkOptions = Readonly<Record<string, z.ZodOptional>>;

interface Field<Key> {
  readonly key: Key;
  /** On the button that opens it. */
  readonly label: string;
  readonly title: string;
}

export interface NumberField<Key = string> extends Field<Key> {
  readonly choices: readonly number[];
  /** What holds while the key is left out. */
  readonly standard: number;
  /** Says why that is the standard. */
  readonly standardNote?: string;
  /** A link's summary shows it even while it is left out. */
  readonly alwaysShown?: boolean;
  text(value: number): string;
}

/** An option as the set-up page offers it: a choice of numbers, or else a line of text. */
export type LinkField<Key = string> = NumberField<Key> | Field<Key>;

/** How the set-up page asks for an address. Kinds that have the same entry share its button. */
export interface AddressEntry {
  readonly label: string;
  readonly prompt: string;
}

/** A way to reach a device, as both sides see it. `electron/links/` has the driver that opens it. */
export interface LinkKind<Id extends string = string, Options = LinkOptions, Key = string> {
  /** The name in `--link` and the configuration. */
  readonly id: Id;
  /** CAN frames, or for `serial` bytes cut anywhere, whatever carries them. */
  readonly medium: Protocol['medium'];
  /** What an address is, for the key reference. */
  readonly address: string;
  readonly options: Options;
  readonly entry: AddressEntry;
  fields(protocol: Protocol): readonly LinkField<Key>[];
  /** Says what is wrong with an address. Without it, any will do. */
  checkAddress?(address: string): string | undefined;
  /** Whether a typed address is this kind's, and not that of another with the same entry and medium. */
  claims?(address: string): boolean;
  /** Reads what follows `KIND:` in `--link`, where that may hold options as well as the address. */
  parse?(text: string, fileExists: (path: string) => boolean): { readonly address: string };
}

/** Keeps the name and the options in the type, from which a link's configuration takes its own. */
export function defineLinkKind<const Id extends string, Options extends LinkOptions>(
  kind: LinkKind<Id, Options, NoInfer<keyof Options & string>>,
): LinkKind<Id, Options> {
  return kind;
}
