import { type Language, respelling, snowball } from '../language.js';

export const esperanto: Language = {
  tag: 'eo',
  spelling: [respelling('cx>ĉ gx>ĝ hx>ĥ jx>ĵ sx>ŝ ux>ŭ')],
  stopWords: `al aŭ ĉu da de el en estas estis kaj ke kia kial kiam kie kiel kio kiom kiu kiuj kun la por pri
    sur`,
  stemming: [snowball('Esperanto')],
};
