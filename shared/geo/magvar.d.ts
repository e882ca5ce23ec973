declare module 'magvar' {
  export const MODEL_EPOCH: number;
  export const MODEL_VALID_UNTIL: number;
  export function calculateMagVarForDecimalYear(year: number, latitude: number, longitude: number): number;
}
