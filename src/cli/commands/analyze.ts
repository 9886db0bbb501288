import { text as readAll } from 'node:stream/consumers';
import { Command } from 'commander';
import { graphql } from '../../client/generated/gql.js';
import type { AnalyzeInput, AnalyzeQuery, ChainInput } from '../../client/generated/graphql.js';
import { languageTag, oneOf } from '../arguments.js';
import { connect } from '../connection.js';
import { JSON_OPTION, printable, show, styled, table } from '../output.js';

const Analyze = graphql(`
  query Analyze($input: AnalyzeInput!, $stages: Boolean!, $dot: Boolean!) {
    analyze(input: $input) {
      analyzer { name }
      tokens { term start end position positionIncrement positionLength type keyword flags payload attributes }
      stages @include(if: $stages) { type text tokens { term } }
      dot @include(if: $dot)
    }
  }
`);

interface Flags extends Pick<AnalyzeInput, 'analyzer' | 'language' | 'variant' | 'repository' | 'field' | 'purpose'> {
  chain?: string;
  stages?: boolean;
  dot?: boolean;
  json?: boolean;
}

async function readChain(given: string): Promise<ChainInput> {
  const [{ chainSchema, parseWith }, { readYamlFile }, yaml] = await Promise.all([
    import('../../import/definitions/schema.js'),
    import('../../import/definitions/files.js'),
    import('yaml'),
  ]);
  return parseWith(
    chainSchema,
    given.trimStart().startsWith('{') ? yaml.parse(given) : await readYamlFile(given),
    '--chain',
  );
}

function describe({ analyzer, tokens, stages, dot }: AnalyzeQuery['analyze']): string {
  if (dot) return dot;
  const steps = stages?.map((stage) => [stage.type, stage.text ?? stage.tokens?.map(({ term }) => term).join(' | ')]);
  const rows = tokens.map(({ term, position, positionLength, start, end, type, keyword, payload, attributes }) => {
    const more = [keyword && 'keyword', payload && `payload ${payload}`, attributes && JSON.stringify(attributes)];
    return [
      term,
      positionLength > 1 ? `${position}-${position + positionLength - 1}` : position,
      `${start}-${end}`,
      [type, ...more].filter(Boolean).join(' '),
    ];
  });
  return [
    analyzer && `${styled('dim', 'analyzer')} ${printable(analyzer.name)}`,
    steps && table(['step', 'result'], steps),
    table(['term', 'position', 'offsets', 'type'], rows),
  ]
    .filter(Boolean)
    .join('\n\n');
}

async function run(words: string[], { chain, stages = false, dot = false, json, ...choice }: Flags): Promise<void> {
  if (words.length === 0 && process.stdin.isTTY) console.error('Type a text, and end it with Ctrl-D.');
  const text =
    words.length > 0 && words.join() !== '-' ? words.join(' ') : (await readAll(process.stdin)).replace(/\r?\n$/, '');
  const input = { ...choice, text, chain: chain === undefined ? undefined : await readChain(chain) };
  const { analyze } = await connect().request(Analyze, { input, stages, dot });
  show({ json }, analyze, () => describe(analyze));
}

export function analyzeCommand(): Command {
  return new Command('analyze')
    .summary('show the tokens of a text')
    .description('Shows the tokens of a text. With no analyzer, language, field or chain, its language is detected.')
    .argument('[text...]', 'default: standard input')
    .option('--analyzer <name>', 'a built-in or saved analyzer')
    .option('--language <tag>', 'the analyzer of this language', languageTag)
    .option('--variant <name>', 'and of this variant')
    .option('--repository <name>', 'with --field')
    .option('--field <name>', 'the analyzer of this field')
    .option('--chain <chain>', "the API's ChainInput, inline in braces or as a file of YAML or JSON")
    .option('--purpose <purpose>', 'index, search or normalize', oneOf(['INDEX', 'SEARCH', 'NORMALIZE']))
    .option('--stages', 'also show the stream after each step')
    .option('--dot', 'print the token graph for Graphviz')
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      `
Examples:
  glossa analyze --language fr --stages "Les chevaux de l'été"
  glossa analyze --chain '{tokenizer: {type: standard}, filters: [{type: shingle}]}' a b c`,
    )
    .action(run);
}
