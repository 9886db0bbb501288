/** What two spellings of one name share: "In Stock", "in_stock" and "inStock". */
export function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=.)[\s_-]+/g, '')
    .trim();
}

/** The field name for a column's heading. A name in camelCase was chosen as a name, and stays. */
export function headingToName(heading: string): string {
  const text = heading.normalize('NFKC').trim();
  if (/^[a-z_][A-Za-z0-9_.]*$/.test(text)) return text;
  return text
    .replaceAll('İ', 'i')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '_')
    .replace(/\._/g, '_')
    .replace(/^[_.]+|[_.]+$/g, '');
}

/** A name's words in lower case and without accents, joined by underscores: what rules about names look at. */
export function nameWords(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1_$2')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
}
