export const HAN_VERSION = 'opencc-js 1.4.2';

/** Regional and Japanese forms lead to traditional ones, and those to simplified ones. */
const TABLES = ['TSCharacters', 'TWVariantsRev', 'HKVariantsRev', 'JPShinjitaiCharacters'];
const HAN = /\p{sc=Han}/gu;

const simplified = new Map<string, string>();
let loading: Promise<void> | undefined;

/** A table is entries between bars: a character, then its counterparts with the commonest first. */
async function readTable(name: string): Promise<Map<string, string>> {
  const { default: table }: { default: string } = await import(`opencc-js/dict/${name}`);
  return new Map(table.split('|').map((entry) => entry.split(' ', 2) as [string, string]));
}

async function load(): Promise<void> {
  const [toSimplified, ...variants] = await Promise.all(TABLES.map(readTable));
  const isSimplified = new Set(toSimplified.values());
  const forms = new Map(toSimplified);
  for (const [variant, traditional] of variants.flatMap((table) => [...table])) {
    // Some Japanese forms are also Chinese characters in their own right, as 芸 and 欠 are.
    const isOwnCharacter = isSimplified.has(variant) || '芸欠缶弁予糸浜疏'.includes(variant);
    if (!forms.has(variant) && !isOwnCharacter) forms.set(variant, toSimplified.get(traditional) ?? traditional);
  }
  for (const [from, to] of forms) {
    const last = forms.get(to) ?? to;
    if (last !== from && last.length === from.length) simplified.set(from, last);
  }
}

export function loadHan(): Promise<void> {
  loading ??= load();
  return loading;
}

/** Gives each Han character its simplified form. The length stays the same, so offsets hold. */
export function simplify(text: string): string {
  return text.replace(HAN, (character) => simplified.get(character) ?? character);
}
