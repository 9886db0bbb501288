import type { z } from 'zod';
import type { StepType } from '../src/analysis/registry.js';
import { AnalyzerLibrary } from '../src/languages/library.js';
import { DEFAULT_LIMITS } from '../src/limits.js';

type Schema = z.core.JSONSchema.JSONSchema;

export const STEP_REFERENCE = new URL('../docs/steps.md', import.meta.url);

const HEADINGS = { CHAR_FILTER: 'Char filters', TOKENIZER: 'Tokenizers', TOKEN_FILTER: 'Token filters' };
const UNBOUNDED = 2 ** 31 - 1;

const INTRODUCTION = `<!-- Generated from the steps' definitions by \`npm run steps\`. -->

# Analysis steps

The steps that a [chain](build-an-analyzer.md) may name. \`analysisSteps\` lists the same, with those of any [plug-ins](write-a-plugin.md).`;

function valuesOf(schema: Schema): string {
  if (schema.enum) return schema.enum.map((value) => `\`${value}\``).join(', ');
  if (schema.anyOf) return [...new Set(schema.anyOf.map(valuesOf))].join(' or ');
  if (schema.type === 'array') return 'list';
  if (schema.type === 'object') return schema.properties?.pattern ? '[condition](#conditions)' : 'object';
  if (schema.type !== 'integer') return schema.maxLength === 1 ? 'character' : [schema.type].flat().join(' or ');
  return (schema.maximum ?? UNBOUNDED) < UNBOUNDED
    ? `${schema.minimum} to ${schema.maximum}`
    : `${schema.minimum} or more`;
}

function table({ properties = {}, required = [] }: Schema): string[] {
  const rows = Object.entries(properties as Record<string, Schema>).map(([name, schema]) => {
    const fallback = schema.default === undefined ? '' : `\`${JSON.stringify(schema.default)}\``;
    const cells = [
      `\`${name}\``,
      valuesOf(schema),
      required.includes(name) ? 'required' : fallback,
      schema.description ?? '',
    ];
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  return rows.length === 0
    ? []
    : [['| Option | Values | Default | Meaning |', '|---|---|---|---|', ...rows].join('\n')];
}

const section = ({ type, description, options }: StepType) => [`### ${type}`, description, ...table(options)];

export async function stepReference(): Promise<string> {
  const library = await AnalyzerLibrary.load({ limits: DEFAULT_LIMITS, plugins: [] });
  const steps = library.steps.list().toSorted((a, b) => a.type.localeCompare(b.type, 'en'));
  const kinds = Object.entries(HEADINGS).flatMap(([kind, heading]) => [
    `## ${heading}`,
    ...steps.filter((step) => step.kind === kind).flatMap(section),
  ]);
  const condition = steps.find(({ type }) => type === 'conditional')?.options.properties?.when as Schema;
  const conditions = [
    '## Conditions',
    'A token meets a condition if it passes every test that is given.',
    ...table(condition),
  ];
  return `${[INTRODUCTION, ...kinds, ...conditions].join('\n\n')}\n`;
}
