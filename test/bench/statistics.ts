export function percentile(values, percent) {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((sorted.length * percent) / 100) - 1)];
}

export const median = (values) => percentile(values, 50);

export const spread = (values) =>
  `median ${median(values).toFixed(0)} ms, 99th ${percentile(values, 99).toFixed(0)} ms`;
