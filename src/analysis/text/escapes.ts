import { OptionError } from '../step.js';

const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

/** Reads the backslash escapes of Lucene's rule files. */
export function readEscapes(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.|$)/gs, (_, escaped: string) => {
    if (escaped === '' || escaped === 'u') throw new OptionError(`"${text}" has an unfinished escape.`);
    return escaped.length > 1
      ? String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
      : (CONTROLS[escaped] ?? escaped);
  });
}
