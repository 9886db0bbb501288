import { folding, stemming } from '../../analysis/filters/shapes.js';
import { defineTokenFilter } from '../../analysis/step.js';

/** French, Italian, Catalan and Irish words that lose their vowel before another. */
const ELIDED =
  /^(?:[cdjlmnst]|qu|jusqu|lorsqu|puisqu|quoiqu|presqu|un|gl|(?:a|da|de|ne|su|co|que)ll|quest|sant|anch|senz)'(?=[aeiouyhàâäåæèéêëìíîïòóôöœùúûü\d])/;

export const isElided = (term: string): boolean => ELIDED.test(term);

export const romanceElision = defineTokenFilter({
  type: 'romanceElision',
  description:
    "Removes a French, Italian or Catalan word elided before a vowel, as in l'horloge and dell'arte. It is safe in " +
    'other languages. Terms should be in lower case, with straight apostrophes.',
  options: {},
  create: () => folding((term) => (term.includes("'") ? term.replace(ELIDED, '') : term), { respells: true }),
});

const POSSESSIVE = /.['’＇][sS]$/s;

export const englishPossessive = defineTokenFilter({
  type: 'englishPossessive',
  description: "Removes a final 's.",
  options: {},
  create: () => stemming((term) => (POSSESSIVE.test(term) ? term.slice(0, -2) : term)),
});

export const apostrophe = defineTokenFilter({
  type: 'apostrophe',
  description: "Removes an apostrophe and all after it, as Turkish needs for İzmir'de.",
  options: {},
  create: () => stemming((term) => term.replace(/(?<=.)['’].*/s, '')),
});
