import { locatedError } from 'graphql';
import { encodeLargeJson } from '../../graphql/operation/large-json.js';
import { encodeJson } from '../../graphql/operation/raw-json.js';
import type { Budget } from '../../util/budget.js';
import { extend } from '../../util/extend.js';
import type { Exchange } from '../exchange.js';
import { explain } from './errors.js';
import type { GatewayPlugin } from './plugin.js';
import { mapResults, type Result } from './results.js';

/** Yoga declares a string, but each of its result processors takes a Buffer too, which saves decoding the documents. */
const stringify = encodeJson as (result: unknown) => string;

/** A longer answer takes more than a slice to write. */
const LARGE_ANSWER_LENGTH = 256 * 1024;

/** Yoga asks for the text in one step, so it is made beforehand. */
async function withText(result: Result, budget: Budget, exchange: Exchange): Promise<Result> {
  const { http: _, ...extensions } = result.extensions ?? {};
  try {
    const text = await encodeLargeJson({ ...result, extensions }, budget);
    return { ...result, stringify: () => text as unknown as string };
  } catch (error) {
    return explain({ ...result, data: null, errors: [locatedError(error, undefined)] }, exchange);
  }
}

/** Puts stored documents into the answer byte for byte, without parsing them. */
export function useRawJson(): GatewayPlugin {
  return {
    onResultProcess({ result, serverContext: { exchange }, setResult }) {
      const { context } = exchange;
      if (context?.meter && context.meter.size > LARGE_ANSWER_LENGTH && 'data' in result && result.data) {
        return withText(result, context.budget, exchange).then(setResult);
      }
      return setResult(mapResults(result, (each) => extend(each, { stringify })));
    },
  };
}
