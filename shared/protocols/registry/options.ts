import type { z } from 'zod';
import { PROTOCOLS, type RegisteredProtocol } from './index';

type Declaring<Key extends string> = Extract<RegisteredProtocol, Record<Key, z.ZodType>>;

/** The sections that protocols add to the configuration. */
export const PROTOCOL_OPTIONS = Object.fromEntries(
  PROTOCOLS.flatMap(({ id, options }) => (options ? [[id, options]] : [])),
) as { [Each in Declaring<'options'> as Each['id']]: Each['options'] };

/** The sections that protocols add to a link's entry. Each is for that protocol's links alone. */
export const PROTOCOL_LINK_OPTIONS = Object.fromEntries(
  PROTOCOLS.flatMap(({ id, linkOptions }) => (linkOptions ? [[id, linkOptions.optional()]] : [])),
) as { [Each in Declaring<'linkOptions'> as Each['id']]: z.ZodOptional<Each['linkOptions']> };
