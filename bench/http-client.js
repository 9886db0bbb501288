import { connect } from 'node:net';

const HEAD_END = '\r\n\r\n';

/** The body of a chunked response, or undefined until all of it is there. */
function joinChunks(bytes, start) {
  const chunks = [];
  for (let at = start; ; ) {
    const lineEnd = bytes.indexOf('\r\n', at);
    if (lineEnd < 0) return undefined;
    const length = Number.parseInt(bytes.toString('latin1', at, lineEnd), 16);
    at = lineEnd + 2 + length + 2;
    if (at > bytes.length) return undefined;
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(bytes.subarray(lineEnd + 2, at - 2));
  }
}

function parseResponse(bytes) {
  const headEnd = bytes.indexOf(HEAD_END);
  if (headEnd < 0) return undefined;
  const head = bytes.toString('latin1', 0, headEnd);
  const start = headEnd + HEAD_END.length;
  const length = /\r\ncontent-length: *(\d+)/i.exec(head)?.[1];
  if (length && bytes.length < start + Number(length)) return undefined;
  const body = length ? bytes.subarray(start) : joinChunks(bytes, start);
  return body && { status: Number(head.slice(9, 12)), text: body.toString() };
}

/** Keep-alive HTTP/1.1 over bare sockets on loopback. `fetch` would add more than a whole search costs. */
export class HttpClient {
  #port;
  #headers;
  #idle = new Set();

  constructor(port, headers = {}) {
    this.#port = port;
    this.#headers = Object.entries({ host: `127.0.0.1:${port}`, 'content-type': 'application/json', ...headers })
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .join('');
  }

  async post(path, body = '') {
    const [connection = this.#open()] = this.#idle;
    this.#idle.delete(connection);
    const { status, text } = await new Promise((resolve, reject) => {
      Object.assign(connection, { resolve, reject });
      const { socket } = connection;
      socket.cork();
      socket.write(`POST ${path} HTTP/1.1\r\n${this.#headers}content-length: ${Buffer.byteLength(body)}${HEAD_END}`);
      socket.write(body);
      socket.uncork();
    });
    this.#idle.add(connection);
    if (status !== 200) throw new Error(`${path} answered ${status}: ${text.slice(0, 500)}`);
    return JSON.parse(text);
  }

  close() {
    for (const { socket } of this.#idle) socket.destroy();
  }

  #open() {
    const socket = connect({ host: '127.0.0.1', port: this.#port, noDelay: true });
    const connection = { socket };
    let received;
    socket.on('data', (chunk) => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      const response = parseResponse(received);
      if (!response) return;
      received = undefined;
      connection.resolve(response);
    });
    socket.on('error', (error) => connection.reject(error));
    socket.on('close', () => {
      this.#idle.delete(connection);
      connection.reject(new Error('The server closed the connection.'));
    });
    // Hang up before the server does, so that no request races its closing.
    socket.setTimeout(3000).on('timeout', () => this.#idle.delete(connection) && socket.destroy());
    return connection;
  }
}
