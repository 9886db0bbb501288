import { type Language, snowball } from '../language.js';

export const sesotho: Language = {
  tag: 'st',
  stopWords: 'a ba e ea eng ha ho hore ka kae ke le mang me na neng o sa se tsa tse ya',
  stemming: [snowball('Sesotho')],
};
