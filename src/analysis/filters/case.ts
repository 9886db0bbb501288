import { defineTokenFilter } from '../step.js';
import { lowerCase, upperCase } from '../text/case.js';
import { folding } from './shapes.js';

export const lowercase = defineTokenFilter({
  type: 'lowercase',
  description: 'Lowers each character, by the same rule in every language.',
  options: {},
  create: () => folding(lowerCase, { respells: true }),
});

export const uppercase = defineTokenFilter({
  type: 'uppercase',
  description: 'Raises each character that has a single capital.',
  options: {},
  create: () => folding(upperCase, { respells: true }),
});
