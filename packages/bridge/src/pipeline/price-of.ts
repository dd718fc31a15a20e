import type { Usage } from '@aibridge/records';
import { clipName } from '../audit/clip.ts';
import type { Interception } from './interception.ts';

/** By the name that went upstream. An alias or a deployment may have no price, though the model that answered has. */
export function priceOf(
  { context, upstream, request }: Interception,
  run: Usage,
  answeredAs: string | undefined,
): number | null {
  const { provider } = upstream.served;
  const asked = request.model ?? '';
  for (const model of run.model ? [run.model] : new Set([provider.modelFor(asked), answeredAs ?? asked, asked])) {
    const price = context.price(provider.platform, clipName(model), run, provider.name);
    if (price !== null) return price;
  }
  return null;
}
