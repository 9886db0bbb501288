import { ADMIN_TOKEN } from './client.js';

/** The request that the console makes of `files`, which has each path's content. */
export function uploadRequest(url, manifest, files, { token = ADMIN_TOKEN, headers = {}, ...init } = {}) {
  const listed = Object.entries(files).map(([path, content]) => ({ path, size: Buffer.byteLength(content) }));
  const line = JSON.stringify({ into: 'repository', files: listed, options: {}, ...manifest });
  return new Request(`${url}/console/upload`, {
    method: 'POST',
    headers: {
      'content-type': 'application/octet-stream',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
    body: new Blob([line, '\n', ...Object.values(files)]),
    duplex: 'half',
    ...init,
  });
}

/** The status, and the latest `progress`, `outcome` and `error`. */
export async function lastEvents(response) {
  const lines = (await response.text()).trim().split('\n');
  return Object.assign({ status: response.status }, ...lines.map((line) => JSON.parse(line)));
}

export const upload = async ({ url }, ...rest) => lastEvents(await fetch(uploadRequest(url, ...rest)));
