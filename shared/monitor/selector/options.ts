import { z } from 'zod';
import { nearest } from '../../documents/problem';
import { heldUnitOf } from '../../signals/catalogue';
import { conversionFrom, unitSymbols } from '../../signals/conversion';
import { GROUPS, isRole, ROLES } from '../../signals/roles';
import type { SignalDefinition } from '../../signals/signal';

function nameAmong(names: readonly string[]): z.ZodString {
  return z.string().superRefine((name, context) => {
    if (names.includes(name)) return;
    const group = isRole(name) ? ROLES.get(name)?.group.name : undefined;
    const meant = group ?? nearest(name, names);
    const problem = group
      ? `"${name}" changes source with others`
      : `no role is called ${JSON.stringify(name)}`;
    context.addIssue({ code: 'custom', message: meant ? `${problem}; did you mean "${meant}"?` : problem });
  });
}

const assignmentSchema = z.strictObject({
  role: nameAmong([...ROLES.keys()]).describe('What the value is for, such as engine1.oilPressure.'),
  signal: z.string().describe("A device's signal, as `crosscheck signals` lists it."),
  unit: z.string().max(20).optional().describe("The unit that it comes in. By default the signal's own."),
});

export type Assignment = z.output<typeof assignmentSchema>;

const orderSchema = z.strictObject({
  role: nameAmong([...GROUPS.keys()]).describe('A role, or attitude, altitude, heading, position or wind.'),
  sources: z
    .array(z.string().max(300))
    .max(32)
    .describe('Protocols, links or signals, the first choice first. Those left out come after.'),
});

export const rolesSchema = z
  .strictObject({
    assigned: z.array(assignmentSchema).max(200).default([]).meta({
      title: 'Your own sources',
      description: 'Each gives a signal a role, ahead of the sources that the protocols bring.',
    }),
    order: z.array(orderSchema).max(200).default([]).describe('Which source is preferred for a role.'),
  })
  .describe('Which signals feed the instruments.')
  .prefault({});

export type RolesConfig = z.output<typeof rolesSchema>;

export function unitOf({ unit }: Assignment, sent: SignalDefinition | undefined): string {
  return unit ?? (sent ? heldUnitOf(sent) : '');
}

/** Why a signal that exists cannot fill its role. */
export function assignmentProblem(assignment: Assignment, sent: SignalDefinition): string | undefined {
  const { role, signal } = assignment;
  if (sent.lifetimeMs === undefined) return `${signal} is worked out by Crosscheck; name a device's signal`;
  const quantity = isRole(role) ? ROLES.get(role)?.quantity : undefined;
  const unit = unitOf(assignment, sent);
  if (!quantity || conversionFrom(unit, quantity)) return undefined;
  const known = unitSymbols(quantity).join(', ') || 'a bare number';
  return `${signal} is in ${unit}, and ${role} takes ${known}`;
}
