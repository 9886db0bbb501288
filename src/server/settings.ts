import proxyaddr from 'proxy-addr';
import { z } from 'zod';
import { displayTag } from '../graphql/display-language.js';
import { DEFAULT_LIMITS, type Limits } from '../limits.js';
import { JWT_VARIABLES, jwtConflicts, jwtSettings } from './jwt/settings.js';
import { dataDirOf, type Environment } from './local.js';
import { list, whole } from './setting-types.js';

const LIMIT_PREFIX = 'GLOSSA_LIMIT_';
/** Timers take no more, and no limit needs more. */
const LARGEST = 2 ** 31 - 1;

function isProxyRange(text: string): boolean {
  try {
    return Boolean(proxyaddr.compile(text));
  } catch {
    return false;
  }
}

const problem = (expected: string) => ({ error: ({ input }: { input: unknown }) => `has "${input}", ${expected}` });

const language = z
  .string()
  .refine(displayTag, problem('which is not a language tag such as en or fr-CA'))
  .transform((text) => displayTag(text) as string);

const origin = z
  .string()
  .refine(
    (text) => text === '*' || (/^[a-z][a-z\d+.-]*:\/\/[^/?#*\s]+\/?$/i.test(text) && URL.canParse(text)),
    problem('which is neither * nor an origin such as https://example.com'),
  )
  .transform((text) => (/^https?:/i.test(text) ? new URL(text).origin : text.replace(/\/$/, '')));

const postgresUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, 'must be a URL such as postgres://user:password@host/database');

const VARIABLES = z.object({
  PORT: whole(0, 65_535).default(4000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: postgresUrl.optional(),
  GLOSSA_REPLICA_URL: postgresUrl.optional(),
  GLOSSA_SOURCE_URL: postgresUrl.optional(),
  GLOSSA_DATABASE_CONNECTIONS: whole(2, 1000).default(10),
  GLOSSA_ADMIN_TOKEN: z
    .string()
    .regex(/^[!-~]{16,}$/, 'must be at least 16 ASCII characters, with no spaces')
    .optional(),
  GLOSSA_LANGUAGE: language.default('en'),
  GLOSSA_LANGUAGES: list(language),
  GLOSSA_LANGUAGE_PARAMETER: z
    .string()
    .regex(
      /^(?!(?:query|variables|operationName|extensions)$)[\w.-]+$/,
      problem('which is not a free name for a parameter of a URL'),
    )
    .default('lang'),
  GLOSSA_CORS_ORIGINS: list(origin),
  GLOSSA_CDN_SECONDS: whole(0, 31_536_000).default(60),
  GLOSSA_TRUSTED_PROXIES: list(z.string().refine(isProxyRange, problem('which is not an address or a range of them'))),
  ...JWT_VARIABLES.shape,
  GLOSSA_PLUGINS: list(z.string()),
  GLOSSA_CACHE_MB: whole(1, 1_000_000).default(384),
  GLOSSA_SEARCH_THREADS: whole(1, 1000).optional(),
  GLOSSA_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
});

const LIMIT_VARIABLES = new Map(
  (Object.keys(DEFAULT_LIMITS) as (keyof Limits)[]).map((limit) => [
    LIMIT_PREFIX + limit.replace(/[A-Z]/g, '_$&').toUpperCase(),
    limit,
  ]),
);

/** Every variable that the gateway reads. */
export const SETTING_NAMES = [...Object.keys(VARIABLES.shape), 'GLOSSA_DATA_DIR', ...LIMIT_VARIABLES.keys()];

function readLimits(given: Environment, problems: string[]): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(given).filter((each) => each.startsWith(LIMIT_PREFIX))) {
    const limit = LIMIT_VARIABLES.get(name);
    const value = whole(1, LARGEST).safeParse(given[name]);
    if (!limit) problems.push(`${name} is not a limit; .env.example lists them`);
    else if (value.success) limits[limit] = value.data;
    else problems.push(`${name} ${value.error.issues[0].message}`);
  }
  return limits;
}

function* conflicts(given: Environment): Generator<string> {
  yield* jwtConflicts(given);
  if (given.GLOSSA_REPLICA_URL && !given.DATABASE_URL) yield 'GLOSSA_REPLICA_URL needs DATABASE_URL';
}

/** Throws one error that lists every bad setting, and quotes no secret. An empty variable counts as unset. */
export function readSettings(environment: Environment) {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const { data, error } = VARIABLES.safeParse(given);
  const problems = [
    ...(error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}`),
    ...conflicts(given),
  ];
  const limits = readLimits(given, problems);
  if (!data || problems.length > 0)
    throw new Error(`Bad settings:\n${problems.map((each) => `  ${each}.`).join('\n')}`);

  return {
    port: data.PORT,
    host: data.HOST,
    databaseUrl: data.DATABASE_URL,
    replicaUrl: data.GLOSSA_REPLICA_URL,
    sourceUrl: data.GLOSSA_SOURCE_URL,
    connections: data.GLOSSA_DATABASE_CONNECTIONS,
    dataDir: dataDirOf(given),
    adminToken: data.GLOSSA_ADMIN_TOKEN,
    application: { language: data.GLOSSA_LANGUAGE, languages: data.GLOSSA_LANGUAGES },
    languageParameter: data.GLOSSA_LANGUAGE_PARAMETER,
    corsOrigins: data.GLOSSA_CORS_ORIGINS,
    cdnSeconds: data.GLOSSA_CDN_SECONDS,
    trustedProxies: data.GLOSSA_TRUSTED_PROXIES,
    jwt: jwtSettings(data),
    plugins: data.GLOSSA_PLUGINS,
    cacheBytes: data.GLOSSA_CACHE_MB * 1024 * 1024,
    searchThreads: data.GLOSSA_SEARCH_THREADS,
    logLevel: data.GLOSSA_LOG_LEVEL,
    limits,
    /** Clients on this machine are throttled only at a rate that the operator chose. */
    throttlesLoopback: 'GLOSSA_LIMIT_REQUESTS_PER_SECOND' in given,
  };
}

export type Settings = ReturnType<typeof readSettings>;
