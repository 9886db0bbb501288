import { timingSafeEqual } from 'node:crypto';
import { ADMIN_TOKEN_VIEWER, ANONYMOUS, type Viewer } from '../catalog/access.js';
import { hashSecret, TOKEN_PREFIX, type TokenStore } from '../catalog/tokens.js';
import type { Exchange } from './exchange.js';
import type { JwtVerifier } from './jwt/verifier.js';
import type { Throttle } from './throttle.js';
import { TokenRefused } from './token-refused.js';

const BEARER = /^bearer(?: +|$)/i;

/** Finds who sent a request, and holds them to the request rate. */
export class Authenticator {
  readonly #adminToken: Buffer;

  constructor(
    adminToken: string,
    private readonly tokens: TokenStore,
    private readonly verifyJwt: JwtVerifier | undefined,
    private readonly throttle: Throttle,
  ) {
    this.#adminToken = Buffer.from(adminToken);
  }

  /** Only a user's token costs a query. Other schemes, such as a proxy's Basic, are not meant for the gateway. */
  authenticate(authorization: string | undefined, address: string | undefined): Viewer | Promise<Viewer> {
    const client = this.throttle.client(address);
    if (authorization === undefined || !BEARER.test(authorization)) {
      if (client) this.throttle.take(`address ${client}`);
      return ANONYMOUS;
    }
    const token = authorization.replace(BEARER, '');
    return this.#isAdminToken(token) ? ADMIN_TOKEN_VIEWER : this.#authenticateUser(token, client);
  }

  /** Gives the exchange its viewer, or its refusal. */
  async admit(exchange: Exchange): Promise<void> {
    exchange.isChecked = true;
    try {
      exchange.viewer = await this.authenticate(exchange.request.header('authorization'), exchange.address);
    } catch (error) {
      exchange.refusal = error;
    }
  }

  #isAdminToken(token: string): boolean {
    const given = Buffer.from(token);
    return given.length === this.#adminToken.length && timingSafeEqual(given, this.#adminToken);
  }

  async #authenticateUser(token: string, client: string | undefined): Promise<Viewer> {
    const hash = hashSecret(token);
    if (client) {
      // Each made-up token would otherwise come with an allowance of its own.
      this.throttle.take(`refused ${client}`, 0);
      this.throttle.take(`token ${hash.toString('base64')}`);
    }
    try {
      return await this.#viewerOf(token, hash);
    } catch (error) {
      if (client && error instanceof TokenRefused) this.throttle.take(`refused ${client}`);
      throw error;
    }
  }

  async #viewerOf(token: string, hash: Buffer): Promise<Viewer> {
    if (token.startsWith(TOKEN_PREFIX)) {
      const viewer = await this.tokens.viewer(hash);
      if (!viewer) throw new TokenRefused('It is unknown, revoked or expired.');
      return viewer;
    }
    if (!this.verifyJwt) throw new TokenRefused('It is not a token of Glossa, and no setting lets JWTs in.');
    return this.verifyJwt(token);
  }
}
