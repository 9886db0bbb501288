/** Text columns refuse NUL and lone surrogates, so users' text is stored with the escapes of a JSON string. */
export function escapeText(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

export function unescapeText(stored: string): string {
  return stored.includes('\\') ? JSON.parse(`"${stored}"`) : stored;
}
