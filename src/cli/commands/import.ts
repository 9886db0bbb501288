import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { Command } from 'commander';
import {
  FIELD_TYPES,
  type FieldChoice,
  FORMATS,
  IMPORT_LIMITS,
  type ImportLimits,
  type ImportOptions,
} from '../../import/options.js';
import { type Choices, Report } from '../../import/report.js';
import { languageTag, list, oneOf, pairs, split, wholeNumber } from '../arguments.js';
import { connect } from '../connection.js';
import { count, JSON_OPTION, printable, show, table } from '../output.js';
import { conclude, ProgressLine, terminalObserver } from '../progress.js';

interface Flags extends Omit<ImportOptions, 'id' | 'header' | 'fields' | 'namespaces' | 'limits'> {
  id?: string[] | boolean;
  header?: number | boolean;
  field?: ImportOptions['fields'];
  namespace?: Map<string, string>;
  limit?: ImportLimits;
  json?: boolean;
}

function fieldChoice(text: string, earlier?: Map<string, FieldChoice>): Map<string, FieldChoice> {
  const [name, type] = split(text, Math.max(text.lastIndexOf(':'), text.lastIndexOf('=')), 'name:type');
  return new Map(earlier).set(name, oneOf([...FIELD_TYPES, 'STORED', 'SKIP'])(type));
}

function limit(text: string, earlier = IMPORT_LIMITS): ImportLimits {
  const [name, value] = split(text, text.indexOf('='), 'name=number');
  return { ...earlier, [oneOf(Object.keys(IMPORT_LIMITS))(name)]: wholeNumber(1)(value) };
}

function describe(
  { repository, created, files, records, id, languageColumn, fields }: Choices,
  language?: string,
): string {
  const brief = (text = '') => (text.length > 48 ? `${text.slice(0, 47).toWellFormed()}…` : text);
  const rows = fields.map((field) => {
    const type = field.type === 'STORED' || field.type === 'SKIP' ? `(${field.type.toLowerCase()})` : field.type;
    return [
      field.name,
      [type, field.language, field.isNew && !created && 'new'].filter(Boolean).join(', '),
      brief(field.example),
      [field.searchable && type !== 'TEXT' && 'searchable', field.list && 'list'].filter(Boolean).join(', '),
    ];
  });
  const fallback = language ?? 'as declared, else detected';
  return [
    printable(
      `${count(records, 'record')} in ${count(files, 'file')}, for the ${created ? 'new ' : ''}repository "${repository}".\n`,
    ),
    table(['field', 'type', 'example', 'settings'], rows),
    printable(`\nid: ${id.join('; ')}`),
    printable(`language: ${languageColumn ? `from "${languageColumn}", else ${language ?? 'detected'}` : fallback}`),
  ].join('\n');
}

/** `glossa import *.csv` would name the repository after the first file, and leave that file out. */
function warnOfFileAsName(repository: string, paths: string[]): void {
  if (!extname(repository) || paths.some((path) => basename(path) === repository)) return;
  if (!existsSync(repository)) return;
  console.error(printable(`warning: "${repository}" is taken as the repository's name, and is not imported.`));
}

async function run(repository: string, paths: string[], flags: Flags): Promise<void> {
  const [{ importFiles }, { openInputs }] = await Promise.all([
    import('../../import/import-files.js'),
    import('../inputs.js'),
  ]);
  const { id, header, field, namespace, limit: limits = IMPORT_LIMITS, json, ...rest } = flags;
  const options: ImportOptions = {
    ...rest,
    limits,
    fields: field,
    namespaces: namespace,
    id: id === false ? [] : Array.isArray(id) ? id : undefined,
    header: header === false ? 0 : typeof header === 'number' ? header : undefined,
  };
  warnOfFileAsName(repository, paths);
  const line = new ProgressLine();
  const report = new Report({
    ...terminalObserver(line, json),
    chose(choices) {
      line.clear();
      if (!json) console.log(describe(choices, options.language));
    },
  });
  const { sources, skipped } = await openInputs(paths, options.format !== undefined);
  report.leftOut(skipped);
  try {
    await importFiles(connect(), repository, sources, options, report);
  } catch (error) {
    if (report.imported > 0)
      (error as Error).message +=
        ` ${count(report.imported, 'document')} went in before that. Running the import again is safe.`;
    throw error;
  } finally {
    line.clear();
  }
  const conclusion = conclude(report, options.dryRun);
  show({ json }, report, () => conclusion);
}

export function importCommand(): Command {
  return new Command('import')
    .summary('load files into a repository')
    .description(
      'Loads JSONL, JSON, CSV, TSV, xlsx, XML, HTML, Markdown, text, DOCX, ODT and PDF. A new repository gets its fields from the files. ' +
        'Importing the same files again adds no duplicates.',
    )
    .argument('<repository>', 'created if there is none')
    .argument('<paths...>', 'files or folders, or - for standard input')
    .option('-n, --dry-run', 'read everything and print the choices, but write nothing')
    .option('--prune', 'delete the documents that the files do not have')
    .option('--public', 'let the anonymous user search the repository')
    .option('--batch-size <count>', 'documents in one request (default: 1000)', wholeNumber(1, 10_000))
    .option(...JSON_OPTION)
    .optionsGroup('Fields and ids:')
    .option(
      '--field <name:type>',
      `${FIELD_TYPES.join(', ').toLowerCase()}, stored (not indexed) or skip; repeatable`,
      fieldChoice,
    )
    .option('--add-fields', 'make fields of the columns that an existing repository lacks')
    .option('--no-add-fields', 'only store them')
    .option('--id <columns>', 'the column of ids, or several with commas', list)
    .option('--no-id', "derive ids from each record's content")
    .option('--id-prefix <text>', 'put before every id, to keep sources apart')
    .option('--language <tag>', 'of the records that declare none', languageTag)
    .optionsGroup('Reading, where it is not found by itself:')
    .option('--format <format>', FORMATS.join(', '), oneOf(FORMATS))
    .option('--plain', 'take each row, line and element as it stands')
    .option('--encoding <name>', 'such as windows-1250 or shift_jis')
    .option('--delimiter <text>', 'between cells; "tab" for a tab', (text) =>
      /^(tab|\\t)$/.test(text) ? '\t' : text || undefined,
    )
    .option('--header <line>', "the line of a table's header", wholeNumber(1))
    .option('--no-header', 'the table has none')
    .option('--sheet <name>', 'of a workbook (default: all visible)')
    .option('--date-order <order>', 'dmy or mdy, for dates such as 03/04/2025', oneOf(['dmy', 'mdy']))
    .option('--decimal <mark>', 'point or comma, for numbers such as 1,234', oneOf(['point', 'comma']))
    .option('--records <path>', 'an XPath in XML, a path such as data.items in JSON')
    .option('--map <name=xpath>', 'a field of an XML record; repeatable', pairs)
    .option('--namespace <prefix=uri>', 'a prefix for XPath, beside those of the file; repeatable', pairs)
    .option('--limit <name=number>', Object.keys(IMPORT_LIMITS).join(', '), limit)
    .addHelpText(
      'after',
      `
Examples:
  glossa import products products.csv --dry-run
  glossa import products products.csv --id sku --field zip:keyword
  glossa import manual docs/
  glossa import books books.xml --records //book --map title=dc:title`,
    )
    .action(run);
}
