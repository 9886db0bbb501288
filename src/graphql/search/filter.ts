import type { Filter } from '../../search/rewrite/filters.js';
import { builder } from '../builder.js';

type InputFields = PothosSchemaTypes.InputFieldBuilder<typeof builder.$inferSchemaTypes, 'InputObject'>;

export const boundFields = (t: InputFields) => ({
  gt: t.field({ type: 'JSON', description: 'Greater than this.' }),
  gte: t.field({ type: 'JSON', description: 'At least this.' }),
  lt: t.field({ type: 'JSON', description: 'Less than this.' }),
  lte: t.field({ type: 'JSON', description: 'At most this.' }),
});

const InFilter = builder.inputType('InFilter', {
  description: 'Documents that have any of the values.',
  fields: (t) => ({
    field: t.string({
      required: true,
      description: 'Of any type. A TEXT field is compared by its whole, short values.',
    }),
    values: t.field({ type: ['JSON'], required: true, description: 'Written as in documents.' }),
  }),
});

const RangeFilter = builder.inputType('RangeFilter', {
  description: 'Documents that have a value within all the given bounds. A date with no time stands for its whole day.',
  fields: (t) => ({
    field: t.string({ required: true, description: 'Of any type but TEXT and GEO_POINT.' }),
    ...boundFields(t),
  }),
});

const BranchFilter = builder.inputType('BranchFilter', {
  description: 'Documents that have a path, such as `clothing`, or one beneath it, such as `clothing/jackets`.',
  fields: (t) => ({
    field: t.string({ required: true, description: 'A KEYWORD or TEXT field whose values are paths.' }),
    path: t.string({ required: true, description: 'A value of `facet(under:)`.' }),
    separator: t.string({ required: true, defaultValue: '/', description: 'The text between the levels of a path.' }),
  }),
});

export const GeoPointInput = builder.inputType('GeoPointInput', {
  description: 'A place on the earth, in degrees.',
  fields: (t) => ({
    lat: t.float({ required: true, description: 'From -90 in the south to 90.' }),
    lon: t.float({ required: true, description: 'From -180 in the west to 180.' }),
  }),
});

const NearFilter = builder.inputType('NearFilter', {
  description: 'Documents that have a point within a circle.',
  fields: (t) => ({
    field: t.string({ required: true, description: 'A GEO_POINT field.' }),
    point: t.field({ type: GeoPointInput, required: true, description: 'The centre.' }),
    meters: t.float({ required: true, description: 'The radius, along the surface.' }),
  }),
});

const BoxFilter = builder.inputType('BoxFilter', {
  description: 'Documents that have a point in a box or on its edge. It may cross the antimeridian.',
  fields: (t) => ({
    field: t.string({ required: true, description: 'A GEO_POINT field.' }),
    southWest: t.field({ type: GeoPointInput, required: true, description: 'The box reaches east from here.' }),
    northEast: t.field({ type: GeoPointInput, required: true, description: 'The opposite corner.' }),
  }),
});

export const FilterInput = builder.inputRef<Filter>('Filter');

const SameFilter = builder.inputType('SameFilter', {
  description: 'Documents in which one and the same element of the array at `path` passes all of `filter`.',
  fields: (t) => ({
    path: t.string({ required: true, description: 'Leads to objects, as `variants` does for `variants.color`.' }),
    filter: t.field({ type: FilterInput, required: true, description: 'Its fields lie under `path`, named in full.' }),
  }),
});

// Pothos cannot infer the shape of a type that contains itself.
builder.inputType(FilterInput as PothosSchemaTypes.InputObjectRef<typeof builder.$inferSchemaTypes, object>, {
  description: 'Narrows the matches and leaves their scores alone.',
  isOneOf: true,
  fields: (t) => ({
    and: t.field({ type: [FilterInput], description: 'All of these.' }),
    or: t.field({ type: [FilterInput], description: 'Any of these.' }),
    not: t.field({ type: FilterInput, description: 'Not this.' }),
    in: t.field({ type: InFilter, description: 'One of some values.' }),
    range: t.field({ type: RangeFilter, description: 'A value within bounds.' }),
    exists: t.string({ description: 'The name of a field in which the document has a value.' }),
    language: t.field({ type: ['LanguageTag'], description: 'In any of these languages. `fr` takes in `fr-CA`.' }),
    near: t.field({ type: NearFilter, description: 'A point within a distance.' }),
    within: t.field({ type: BoxFilter, description: 'A point within a box.' }),
    ids: t.idList({ description: 'The documents with these ids.' }),
    under: t.field({ type: BranchFilter, description: 'In one branch of a tree.' }),
    same: t.field({ type: SameFilter, description: 'All of a filter, within one element of an array.' }),
  }),
});
