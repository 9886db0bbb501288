import { type Gateway, type GatewayOptions, openGateway } from './gateway.js';
import { listen } from './listen.js';
import { announceLocalServer } from './local.js';
import type { Settings } from './settings.js';

export interface Server {
  url: string;
  gateway: Gateway;
  /** Answers the requests under way, then closes the gateway. */
  stop(): Promise<void>;
}

export interface ServerOptions extends GatewayOptions {
  /** Runs before the first request is taken. */
  prepare?: (gateway: Gateway) => Promise<void>;
}

export async function startServer(settings: Settings, options: ServerOptions = {}): Promise<Server> {
  const gateway = await openGateway(settings, options);
  try {
    await options.prepare?.(gateway);
    const { url, drain } = await listen(gateway.handle, settings);
    // With both settings given the gateway writes no file, so it can run on a read-only disk.
    const usesDataDir = settings.databaseUrl === undefined || settings.adminToken === undefined;
    const withdraw = usesDataDir ? announceLocalServer(settings.dataDir, url, gateway.adminToken) : undefined;
    async function stop(): Promise<void> {
      withdraw?.();
      await drain();
      await gateway.close();
    }
    return { url, gateway, stop };
  } catch (error) {
    await gateway.close();
    throw error;
  }
}
