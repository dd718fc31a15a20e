import { UnsendableError } from './upstream-error.ts';

const PLAIN = /^\w[\w.@-]{0,255}$/;
const AWS_ID = /^\w[\w.:-]{0,1023}(\/\w[\w.:-]{0,255}){0,2}$/;

/** A model's name for a path. A client chooses it, so it must not be able to name another resource or action. */
export function modelSegment(model: string | undefined, form: 'plain' | 'aws' = 'plain'): string {
  if (!model || !(form === 'aws' ? AWS_ID : PLAIN).test(model))
    throw new UnsendableError(400, `${JSON.stringify(model?.slice(0, 100) ?? '')} is not the name of a model.`);
  return model.replaceAll('/', '%2F');
}
