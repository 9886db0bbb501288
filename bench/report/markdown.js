const NOTHING = '–';

/** Three significant digits, or the whole number. */
export function figure(value, unit = '') {
  if (!Number.isFinite(value)) return NOTHING;
  return (
    value.toLocaleString('en', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 }) + unit
  );
}

export const megabytes = (bytes) => figure(bytes / 1e6);

/** Nothing where no row has a figure. The first column is text; the others are aligned right unless `plain`. */
export function table(caption, header, rows, { plain = false } = {}) {
  const filled = rows.filter(([, ...cells]) => cells.some((cell) => cell && cell !== NOTHING));
  if (filled.length === 0) return undefined;
  const line = (cells) => `| ${Array.from(cells, (cell) => cell ?? NOTHING).join(' | ')} |`;
  const rule = `|${header.map((_, column) => (column === 0 || plain ? '---' : '--:')).join('|')}|`;
  return [caption, '', line(header), rule, ...filled.map(line)].join('\n');
}
