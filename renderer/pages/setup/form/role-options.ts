import { ROLES, type Role } from '#shared/signals/roles';

export function headingOf(role: Role): string {
  const equipment = ROLES.get(role)?.equipment ?? '';
  const name = equipment === 'engine' ? `engine ${/\d/.exec(role)?.[0] ?? ''}` : equipment;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export const ROLE_OPTIONS = [...ROLES].map(([role, { label }]) => ({
  value: role,
  label,
  group: headingOf(role),
}));
