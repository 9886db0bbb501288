import { Client } from '../client/client.js';
import { findLocalServer } from '../server/local.js';

function sameServer(url: string, other: string): boolean {
  const origin = (text: string) => URL.canParse(text) && new URL(text).origin.replace('//localhost', '//127.0.0.1');
  return origin(url) === origin(other);
}

/** The server that GLOSSA_URL names, else the one that runs from the data folder. Its token goes to no other. */
export function connect(environment = process.env): Client {
  const local = findLocalServer(environment);
  const given = environment.GLOSSA_URL?.trim().replace(/^(?!\w+:\/\/)(?=.)/, 'http://');
  const url = given || local?.url || `http://127.0.0.1:${environment.PORT || 4000}`;
  const token =
    environment.GLOSSA_ADMIN_TOKEN?.trim() || (local && sameServer(url, local.url) ? local.token : undefined);
  return new Client(url, token);
}
