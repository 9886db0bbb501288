import { Client, RequestError } from '../client/client.js';
import { type Environment, findLocalServer } from '../server/local.js';

function sameServer(url: string, other: string): boolean {
  const origin = (text: string) => URL.canParse(text) && new URL(text).origin.replace('//localhost', '//127.0.0.1');
  return origin(url) === origin(other);
}

const HOW_TO_GIVE_A_TOKEN =
  'Run the command in the folder where the server was started, or set GLOSSA_DATA_DIR to the folder .glossa there. ' +
  'Or set GLOSSA_ADMIN_TOKEN to a token, such as the one in .glossa/admin-token.';

/** The server that GLOSSA_URL names, else the one that runs from the data folder. Its token goes to no other. */
function findServer(environment: Environment): { url: string; token?: string } {
  const local = findLocalServer(environment);
  const given = environment.GLOSSA_URL?.trim().replace(/^(?!\w+:\/\/)(?=.)/, 'http://');
  const url = given || local?.url || `http://127.0.0.1:${environment.PORT || 4000}`;
  const token =
    environment.GLOSSA_ADMIN_TOKEN?.trim() || (local && sameServer(url, local.url) ? local.token : undefined);
  return { url, token };
}

export function connect(environment = process.env): Client {
  const { url, token } = findServer(environment);
  return new Client(url, token);
}

/** For a list that would otherwise look complete. */
export function noteMissingToken(): void {
  if (!findServer(process.env).token)
    console.error(`No token was found, so only public repositories are shown. ${HOW_TO_GIVE_A_TOKEN}`);
}

/**
 * An error's message, with what to do where the token is the cause. The server tells a stranger the same of a private
 * repository as of none, and so does this.
 */
export function explainFailure(error: Error & { code?: unknown }): string {
  const { message, code } = error;
  if (code !== 'UNAUTHENTICATED' && code !== 'NOT_FOUND') return message;
  if (findServer(process.env).token)
    return code === 'UNAUTHENTICATED' ? `${message} Commands send the token in GLOSSA_ADMIN_TOKEN.` : message;
  const name = /^There is no repository (".*?")\.(?: |$)/s.exec(message)?.[1];
  if (name) return `No token was found, and no public repository is named ${name}. ${HOW_TO_GIVE_A_TOKEN}`;
  if (code === 'UNAUTHENTICATED') {
    // The server's own advice is about a header of HTTP.
    const need = error instanceof RequestError ? 'This command needs a token.' : message;
    return `${need} No token was found. ${HOW_TO_GIVE_A_TOKEN}`;
  }
  return error instanceof RequestError ? `${message} No token was found. ${HOW_TO_GIVE_A_TOKEN}` : message;
}
