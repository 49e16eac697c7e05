import { choice, matching, text, type Variable, webAddress, wholeNumber } from './variables.js';

const accounts: Variable<string[]> = {
  description: 'The users and organisations to serve, separated by commas. Default: all.',
  expected: 'account names separated by commas, such as "acme,acme-labs"',
  parse(given) {
    const names = given.toLowerCase().match(/[^\s,]+/g);
    return names?.every((name) => /^[\w-]+$/.test(name)) ? names : undefined;
  },
};

const enterpriseHost: Variable<string> = {
  description: 'An Enterprise Server, or TENANT.ghe.com, by host name. Default: github.com.',
  expected: 'a host name with no scheme or path, such as "github.example.com"',
  parse: (given) =>
    !/[\s/\\@?#]/.test(given) && URL.canParse(`https://${given}`) ? given.toLowerCase() : undefined,
};

const secret = (variable: Variable<string>): Variable<string> => ({ ...variable, secret: true });

/** Every variable but those of the models. A test holds `.env.example` and the docs to this list. */
export const settingsVariables = {
  APP_ID: wholeNumber("The App's numeric id.", 1, Number.MAX_SAFE_INTEGER),
  PRIVATE_KEY: secret(text("The App's private key: PEM text, or that text in base64.")),
  PRIVATE_KEY_PATH: text('A .pem file to read when PRIVATE_KEY is unset.'),
  WEBHOOK_SECRET: secret(text('The secret that GitHub signs deliveries with.')),
  HUNCH_ALLOWED_ACCOUNTS: accounts,
  GHE_HOST: enterpriseHost,
  GHE_PROTOCOL: choice('How GHE_HOST is reached: https (default) or http.', ['https', 'http']),
  GITHUB_TOKEN: secret(
    matching(
      'For commands that read GitHub, not the App. Export it: they read no .env.',
      /^[!-~]+$/,
      'one token, with no spaces',
    ),
  ),
  HOST: text('The address to listen on. Default: localhost.'),
  PORT: wholeNumber('The port to listen on. Default: 3000.', 1, 65_535),
  WEBHOOK_PATH: matching(
    'Where deliveries arrive. Default: /api/github/webhooks.',
    /^\/[\w./~-]*$/,
    'a path that starts with a slash',
  ),
  WEBHOOK_PROXY_URL: webAddress('A smee channel that relays deliveries. Default: no tunnel.'),
  HUNCH_DATA_DIR: text('Where state and caches are kept. Default: ~/.local/share/hunch on Linux.'),
  DATABASE_URL: secret(
    matching(
      'A PostgreSQL database for state and jobs. Default: SQLite in HUNCH_DATA_DIR.',
      /^postgres(ql)?:\/\//,
      'a URL such as postgres://user:password@host/database',
    ),
  ),
  HUNCH_CACHE_MB: wholeNumber(
    'Memory for open indexes, in MB per process. Default: 128.',
    1,
    1_000_000,
  ),
  HUNCH_INDEXERS: wholeNumber(
    'First indexes built at once in the background, per process. Default: 1.',
    1,
    32,
  ),
  HUNCH_METRICS_TOKEN: secret(
    matching(
      'The bearer token for /metrics. Default: that route is off.',
      /^[!-~]{16,}$/,
      'at least 16 characters, with no spaces',
    ),
  ),
  LOG_LEVEL: choice('trace, debug, info (default), warn, error or fatal.', [
    'trace',
    'debug',
    'info',
    'warn',
    'error',
    'fatal',
  ]),
  LOG_FORMAT: choice('json or pretty. Default: pretty on a terminal, else json.', [
    'json',
    'pretty',
  ]),
};
