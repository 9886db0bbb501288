import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hrefWith, navigate } from '../address.js';
import { formatNumber, formatValue } from '../format.js';
import { graphql } from '../generated/gql.js';
import { useQuery } from '../loading.js';
import { t } from '../messages/translate.js';
import type { Field } from '../session.js';
import { type Criteria, chosenValues, LANGUAGE_FIELD, matchingOf, parameterOf } from './criteria.js';
import type { Layout } from './layout.js';
import { RangeFilter } from './range-filter.js';

const FACET = graphql(`
  query Facet(
    $repository: String!, $query: String!, $syntax: QuerySyntax!, $prefix: Boolean!, $filter: Filter
    $field: String!, $first: Int!
  ) {
    search(repository: $repository, query: $query, syntax: $syntax, prefix: $prefix, filter: $filter, first: 0) {
      facet(field: $field, first: $first) { value label count }
    }
  }
`);

const FEW_VALUES = 5;
const MORE_VALUES = 25;
/** Each open filter is a request for each search. */
const OPEN_AT_FIRST = 6;

type Facet = Pick<Field, 'name' | 'label' | 'type'>;

function ValueFilter({ field, criteria }: { field: Facet; criteria: Criteria }): VNode {
  const [shown, setShown] = useState(FEW_VALUES);
  const { data, error } = useQuery(FACET, { ...matchingOf(criteria, field.name), field: field.name, first: shown + 1 });
  const found = (!error && data?.search.facet) || [];
  const chosen = chosenValues(criteria.conditions, 'is', field.name);
  const values = found.filter(({ value }, index) => value !== '' && (index < shown || chosen.includes(value)));

  function toggle(value: string): void {
    const next = chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value];
    navigate(hrefWith({ repository: criteria.repository, [parameterOf('is', field.name)]: next, page: null }));
  }

  return (
    <>
      {values.map(({ value, label, count }) => (
        <label key={value} class="check">
          <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />
          <bdi title={label}>{label === value ? formatValue(value, field.type) : label}</bdi>
          <span class="count">{formatNumber(count)}</span>
        </label>
      ))}
      {data && values.length === 0 && <p class="muted">{t('noValues')}</p>}
      {found.length > shown && (
        <button type="button" class="text-button" onClick={() => setShown(shown + MORE_VALUES)}>
          {t('showMore')}
        </button>
      )}
    </>
  );
}

function Group({
  label,
  startsOpen,
  children,
}: {
  label: string;
  startsOpen: boolean;
  children: ComponentChildren;
}): VNode {
  const [open, setOpen] = useState(startsOpen);
  return (
    <details class="filter" open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <bdi>{label}</bdi>
      </summary>
      {open && <fieldset aria-label={label}>{children}</fieldset>}
    </details>
  );
}

export function Filters({ layout, criteria }: { layout: Layout; criteria: Criteria }): VNode {
  const language: Facet[] = layout.multilingual
    ? [{ name: LANGUAGE_FIELD, label: t('language'), type: 'KEYWORD' }]
    : [];
  const filters = [
    ...[...language, ...layout.facets].map((field) => ({
      field,
      body: <ValueFilter field={field} criteria={criteria} />,
    })),
    ...layout.ranges.map((field) => ({ field, body: <RangeFilter field={field} criteria={criteria} /> })),
  ];
  return (
    <>
      {filters.map(({ field, body }, index) => (
        <Group
          key={field.name}
          label={field.label}
          startsOpen={index < OPEN_AT_FIRST || criteria.conditions.some((condition) => condition.field === field.name)}
        >
          {body}
        </Group>
      ))}
    </>
  );
}
