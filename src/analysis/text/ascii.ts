// Most characters fold by their compatibility decomposition. The two lists hold those where Lucene was seen to differ.
import { isAscii } from './code-points.js';

/** Each entry is some ASCII, then the characters that fold to it. */
const LOOKALIKES = [
  '"«»“”„″‶❝❞❮❯ %⁒ \'‘’‚‛′‵‹›❛❜ ((⸨ (❨❪ ))⸩ )❩❫ *⁎ -‐‑‒–—⁻₋ /⁄ 0⓿ 1⓵❶➀➊ 10⓾❿➉➓ 11⓫ 12⓬ 13⓭ 14⓮ 15⓯ 16⓰',
  '17⓱ 18⓲ 19⓳ 2⓶❷➁➋ 20⓴ 3⓷❸➂➌ 4⓸❹➃➍ 5⓹❺➄➎ 6⓺❻➅➏ 7⓻❼➆➐ 8⓼❽➇➑ 9⓽❾➈➒ ;⁏ <❬❰ >❭❱ AƏȺᴀ AAꜲ AEÆǢǼᴁ AOꜴ AUꜶ',
  'AVꜸꜺ AYꜼ BƁƂɃʙᴃ CƇȻʗᴄ DÐĐƉƊƋᴅᴆꝹ EƎƐɆᴇⱻ FƑꜰꝻꟻ GƓǤǥǧɢʛꝽꝾ HĦʜⱧⱵ HVǶ IƖƗɪᵻꟾ JɈᴊ KƘᴋⱩꝀꝂꝄ LĿŁȽʟᴌⱠⱢꝆꝈꞀ LLỺ',
  'MƜᴍⱮꟽꟿ NŊƝȠɴᴎ OØƆƟǾᴏᴐꝊꝌ OEŒɶ OOꝎ OUȢᴕ PƤᴘⱣꝐꝒꝔ QɊꝖꝘ RɌʀʁᴙᴚⱤꝚꞂ Sꜱꞅ SSẞ TŦƬƮȾᴛꞆ THÞꝦ TZꜨ UɄᴜᵾ VƲɅᴠỼꝞꝨ',
  'VYꝠ WǷᴡⱲ YƳɎʏỾ ZƵȜȤᴢⱫꝢ [⁅❲ ]⁆❳ ^‸ aɐəɚᶏᶕẚₔⱥⱯ aaꜳ aeæǣǽᴂ aoꜵ auꜷ avꜹꜻ ayꜽ bƀƃɓᵬᶀ cƈȼɕↄꜾꜿ dðđƌȡɖɗᵭᶁᶑꝺ',
  'dbȸ dzʣʥ eǝɇɘɛɜɝɞʚᴈᶒᶓᶔⱸ fƒᵮᶂẛꝼ gɠɡᵷᵹᶃꝿ hħɥɦʮʯⱨⱶ hvƕ iıɨᴉᵼᶖ jȷɉɟʄʝ kƙʞᶄⱪꝁꝃꝅ lŀłƚȴɫɬɭᶅⱡꝇꝉꞁ llỻ lsʪ lzʫ',
  'mɯɰɱᵯᶆ nŉŋƞȵɲɳᵰᶇ oøǿɔɵᴖᴗᶗⱺꝋꝍ oeœᴔ ooꝏ ouȣ pƥᵱᵽᶈꝑꝓꝕꟼ qĸɋʠꝗꝙ qpȹ rɍɼɽɾɿᵲᵳᶉꝛꞃ sȿʂᵴᶊẜẝꞄ ssß tŧƫƭȶʇʈᵵⱦ',
  'tcʨ thþᵺꝧ tsʦ tzꜩ uʉᶙ ueᵫ vʋʌᶌⱱⱴꝟ vyꝡ wƿʍⱳ xᶍ yƴɏʎỿ zƶȝȥɀʐʑᵶᶎⱬꝣ {❴ }❵ ~⁓',
].flatMap((line) => line.split(' '));

/** Symbols, modifier letters and units, which stay although they decompose to ASCII. */
const KEPT_RANGES = [
  String.raw`\u00aa\u00ba\u02b0\u02b2-\u02b3\u02b7-\u02b8\u02e1-\u02e3\u037e\u1d2c\u1d2e\u1d30-\u1d31`,
  String.raw`\u1d33-\u1d3a\u1d3c\u1d3e-\u1d43\u1d47-\u1d49\u1d4d\u1d4f-\u1d50\u1d52\u1d56-\u1d58\u1d5b\u1d9c`,
  String.raw`\u1da0\u1dbb\u1fef\u2024-\u2026\u2095-\u209c\u20a8\u2100-\u2102\u2105-\u2106\u210a-\u210e`,
  String.raw`\u2110-\u2113\u2115-\u2116\u2119-\u211d\u2120-\u2122\u2124\u2128\u212a-\u212d\u212f-\u2131`,
  String.raw`\u2133-\u2134\u2139\u213b\u2145-\u2149\u2160-\u217f\u2260\u226e-\u226f\u2a74-\u2a76\u2c7d`,
  String.raw`\u3250-\u325f\u32b1-\u32bf\u32cc-\u32cf\u3371-\u337a\u3380-\u3381\u3383-\u338b\u338e-\u3394`,
  String.raw`\u3396-\u339a\u339c-\u33a6\u33a9-\u33ad\u33b0-\u33b1\u33b3-\u33b5\u33b7-\u33bb\u33bd-\u33bf`,
  String.raw`\u33c2-\u33c5\u33c7-\u33dd\u33ff\ua7f1-\ua7f4\ufb05\ufb29\ufe10\ufe13-\ufe16\ufe19\ufe30`,
  String.raw`\ufe33-\ufe38\ufe47-\ufe48\ufe4d-\ufe50\ufe52\ufe54-\ufe57\ufe59-\ufe5c\ufe5f-\ufe66\ufe68-\ufe6b`,
  String.raw`\uff40\uff5c`,
];
const KEPT = new RegExp(`[${KEPT_RANGES.join('')}]`);

const NOT_ASCII = /[\u0080-\uffff]/g;
const folds = new Map<string, string>();
for (const entry of LOOKALIKES) {
  for (const character of entry.match(NOT_ASCII) ?? []) folds.set(character, entry.replace(NOT_ASCII, ''));
}

function foldCharacter(character: string): string {
  let folded = folds.get(character);
  if (folded === undefined) {
    const base = character.normalize('NFKD').replace(/\p{M}/gu, '');
    folded = /^[!-~]+$/.test(base) && !KEPT.test(character) ? base : character;
    folds.set(character, folded);
  }
  return folded;
}

export function foldToAscii(text: string): string {
  return isAscii(text) ? text : text.replace(NOT_ASCII, foldCharacter);
}
