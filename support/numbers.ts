// The locale is fixed, so that the same results give the same report on every machine.
const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });

/** `274,137` */
export function formatCount(count: number): string {
  return whole.format(count);
}

/** `1.5K`, `270K`, `1M` */
export function formatCompact(count: number): string {
  return compact.format(count);
}

/** `1 key`, `2,000 keys` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** Three significant digits, and every digit of the whole part: `0.0123`, `1.20`, `1,234`. */
export function formatNumber(value: number): string {
  if (value === 0 || Math.abs(value) >= 99.95) return formatCount(value);
  return value.toPrecision(3);
}

/** `1.25×`, `12.5×`, `1,250×` */
export function formatRatio(ratio: number): string {
  return `${ratio >= 0.1 && ratio < 1 ? ratio.toFixed(2) : formatNumber(ratio)}×`;
}

/** A ratio as a change: 1.25 is `+25%`, and 0.968 is `-3.2%`. */
export function formatChange(ratio: number): string {
  const size = Math.abs(ratio - 1) * 100;
  return `${ratio < 1 ? '-' : '+'}${size < 9.95 ? size.toFixed(1) : formatCount(size)}%`;
}

/** `85.2 ns`, `1.20 µs`, `340 ms` */
export function formatNanoseconds(nanoseconds: number): string {
  return inUnits(nanoseconds, ['ns', 'µs', 'ms', 's']);
}

/** `48.0 B`, `1.20 kB`, `340 MB` */
export function formatBytes(bytes: number): string {
  return inUnits(bytes, ['B', 'kB', 'MB', 'GB']);
}

/** How long a person waits: `0.4 s`, `42 s`, `3 min 5 s`, `2 h 10 min`. */
export function formatSeconds(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const rounded = Math.round(seconds);
  if (rounded < 120) return `${rounded} s`;
  if (rounded < 3600) return `${Math.floor(rounded / 60)} min ${rounded % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function inUnits(value: number, [unit, ...larger]: readonly string[]): string {
  if (Math.abs(value) >= 999.5 && larger.length > 0) return inUnits(value / 1000, larger);
  return `${formatNumber(value)} ${unit}`;
}
