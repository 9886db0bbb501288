import { type Language, snowball } from '../language.js';

export const lithuanian: Language = {
  tag: 'lt',
  stopWords: `apie ar bei buvo į ir iš yra jis ji kad kada kaip kas kiek kodėl kokia koks kur kuri kuris nuo o
    per su tai`,
  stemming: [snowball('Lithuanian')],
};
