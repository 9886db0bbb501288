export const HAN_VERSION = 'opencc-js 1.4.2, variants 1';

/** Regional and Japanese forms lead to traditional ones, and those to simplified ones. */
const TABLES = ['TSCharacters', 'TWVariantsRev', 'HKVariantsRev', 'JPShinjitaiCharacters'];
const HAN = /\p{sc=Han}/gu;

/** Variants that live on in Japanese names and that OpenCC lacks, each before its usual form. */
const NAME_VARIANTS = `髙高 﨑崎 嵜崎 碕崎 𠮷吉 𡈽土 邉辺 嶋島 嶌島 㠀島 濵浜 桒桑 槗橋 𣘺橋 栁柳 冨富 峯峰 舘館 埜野
  曻昇 凉涼 冲沖 﨔欅 渕淵 渊淵 薗園 枩松 杦杉 邨村 穐秋 龝秋 靏鶴 靍鶴 寉鶴 廸迪 晉晋 淸清 靑青 敎教 吞呑 剝剥
  頰頬 塡填 𠮟叱 俠侠 軀躯 蟬蝉 簞箪 摑掴 顚顛 囊嚢 潑溌 醱醗 屛屏 萊莱 焰焔 瓣弁 辯弁 罎壜 篭籠 鬪闘 雞鶏 兔兎 曵曳 嵓岩 圀国`
  .split(/\s+/)
  .map((pair) => [...pair] as [string, string]);

/** The characters that change, with what they become. */
class Forms extends Map<string, string> {
  /** Marks their first code units, since most texts have none of them. */
  readonly #starts = new Uint8Array(0x10000);

  override set(character: string, form: string): this {
    this.#starts[character.charCodeAt(0)] = 1;
    return super.set(character, form);
  }

  mayChange(text: string): boolean {
    for (let at = 0; at < text.length; at++) if (this.#starts[text.charCodeAt(at)]) return true;
    return false;
  }
}

const simplified = new Forms();
const modern = new Forms();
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
  for (const [usual, old] of variants[variants.length - 1]) modern.set(old, usual);
  for (const [variant, usual] of NAME_VARIANTS) {
    modern.set(variant, usual);
    // Some are Chinese characters in their own right, or have a simplified form already.
    const isKnown = isSimplified.has(variant) || simplified.has(variant);
    const form = simplified.get(usual) ?? usual;
    if (!isKnown && form !== variant) simplified.set(variant, form);
  }
}

export function loadHan(): Promise<void> {
  loading ??= load();
  return loading;
}

function convert(text: string, forms: Forms, keepsLength: boolean): string {
  if (!forms.mayChange(text)) return text;
  return text.replace(HAN, (character) => {
    const form = forms.get(character) ?? character;
    return keepsLength && form.length !== character.length ? character : form;
  });
}

/** Gives each Han character its simplified form. By default the length stays the same, so offsets hold. */
export function simplify(text: string, { keepsLength = true } = {}): string {
  return convert(text, simplified, keepsLength);
}

/** Gives each old or variant kanji the form that Japanese uses today. Each stays one code point. */
export function modernize(text: string): string {
  return convert(text, modern, false);
}
