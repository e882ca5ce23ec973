const padded = (value: number, length = 2): string => String(value).padStart(length, '0');

/** North is 360, as pilots say it. */
export function bearing(degrees: number): string {
  return padded(Math.round(degrees) % 360 || 360, 3);
}

export function clock(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${padded(Math.floor(whole / 3600))}:${padded(Math.floor(whole / 60) % 60)}:${padded(whole % 60)}`;
}

function degreesAndMinutes(value: number, hemispheres: string, digits: number): string {
  const hundredths = Math.round(Math.abs(value) * 6000);
  const minutes = ((hundredths % 6000) / 100).toFixed(2).padStart(5, '0');
  return `${hemispheres.charAt(value < 0 ? 1 : 0)}${padded(Math.floor(hundredths / 6000), digits)}°${minutes}`;
}

export const latitude = (degrees: number): string => degreesAndMinutes(degrees, 'NS', 2);
export const longitude = (degrees: number): string => degreesAndMinutes(degrees, 'EW', 3);
