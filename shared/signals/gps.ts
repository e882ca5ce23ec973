/** The values of the `fix` role. Any other number is no fix. */
export const GPS_FIX = { none: 0, twoD: 2, threeD: 3, waas: 4 } as const;

/** The `date` role is a Julian day. */
export const UNIX_EPOCH_JULIAN_DAY = 2_440_588;
export const DAY_MS = 86_400_000;

export function isFix(value: number | null): boolean {
  return value === GPS_FIX.twoD || value === GPS_FIX.threeD || value === GPS_FIX.waas;
}

const FIX_NAMES = new Map<number, string>([
  [GPS_FIX.none, 'no fix'],
  [GPS_FIX.twoD, '2D fix'],
  [GPS_FIX.threeD, '3D fix'],
  [GPS_FIX.waas, '3D fix with WAAS'],
]);

export const fixName = (value: number): string => FIX_NAMES.get(value) ?? 'error';
