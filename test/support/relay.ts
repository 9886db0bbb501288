import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP relay in front of a test's database, so that the test can cut it off without stopping the cluster. */
export async function relayTo(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: target.hostname, port: Number(target.port || 5432), noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('error', () => {}).on('close', () => sockets.delete(from) && to.destroy());
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    url: Object.assign(new URL(target), { hostname: '127.0.0.1', port }).href,
    /** Cuts every connection and refuses new ones. */
    async close() {
      const closed = once(server.close(), 'close');
      for (const socket of sockets) socket.destroy();
      await closed;
    },
    reopen: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  };
}
