import fs from 'node:fs';
import path from 'node:path';
import { parseAllDocuments } from 'yaml';
import { APIS } from './apis.ts';

const FOLDER = path.resolve(import.meta.dirname, '../../fixtures');

/** The scenarios of fixtures/, as its README describes them. */
export const FIXTURES = ['messages', 'chat', 'responses'].flatMap((api) =>
  parseAllDocuments(fs.readFileSync(path.join(FOLDER, `${api}.yaml`), 'utf8')).map((document) => {
    if (document.errors.length > 0) throw document.errors[0];
    const fixture = document.toJS();
    return { ...fixture, api, stream: fixture.stream && `${fixture.stream}\n` };
  }),
);

export const requestFor = ({ api, stream }) =>
  APIS[api].request('Hi', {
    stream: Boolean(stream),
    ...(stream && api === 'chat' && { stream_options: { include_usage: true } }),
  });
