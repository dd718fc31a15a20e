import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { parseAllDocuments } from 'yaml';
import { cleanUp, ROOT, scratch } from '../../../harness/processes.ts';
import { configFile } from '../../../harness/stack.ts';
import { succeed } from './succeed.ts';
import { program } from './tools.ts';

export const CHART = path.join(ROOT, 'deploy/helm/aibridge');
export const NAMESPACE = 'ai';
const HELM = program('helm');

/** `values` is an object, or the path of a file. */
export function helm(args, values = {}) {
  const file = typeof values === 'string' ? values : configFile(values);
  return succeed([...HELM, ...args, CHART, '--namespace', NAMESPACE, '--values', file], { HOME: scratch() });
}

/** The chart's objects, with `get(kind, name)`. The release is named so that each starts with `aibridge`. */
export async function render(values, { release = 'aibridge', flags = [] } = {}) {
  // Kubernetes reads YAML 1.1, in which a bare yes or off is a boolean.
  const documents = parseAllDocuments(await helm(['template', ...flags, release], values), { version: '1.1' });
  for (const { errors } of documents) if (errors.length > 0) throw errors[0];
  const objects = documents.map((document) => document.toJS()).filter(Boolean);
  const get = (kind, name) => objects.find((one) => one.kind === kind && one.metadata.name === name);
  return Object.assign(objects, { get });
}

export const podOf = (workload) => workload.spec.template ?? workload;
export const WORKLOADS = ['Deployment', 'StatefulSet', 'Pod'];

export const dataOf = ({ kind, data = {} }) =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, kind === 'Secret' ? atob(value) : value]));

const KINDS = {
  v1: ['Secret', 'ConfigMap', 'Service', 'ServiceAccount', 'Pod'],
  'apps/v1': ['Deployment', 'StatefulSet'],
  'policy/v1': ['PodDisruptionBudget'],
};

/** Flags with which Helm's `lookup` finds these Secrets, on as much of an API server as the default values need. */
export async function clusterWith(secrets) {
  const groups = ['apps', 'policy'].map((name) => ({
    name,
    versions: [{ groupVersion: `${name}/v1`, version: 'v1' }],
  }));
  const answers = {
    '/version': { major: '1', minor: '33', gitVersion: 'v1.33.0' },
    '/api': { kind: 'APIVersions', versions: ['v1'] },
    '/apis': { kind: 'APIGroupList', groups },
  };
  for (const [groupVersion, kinds] of Object.entries(KINDS)) {
    const resources = kinds.map((kind) => ({ kind, name: `${kind.toLowerCase()}s`, namespaced: true, verbs: ['get'] }));
    answers[groupVersion === 'v1' ? '/api/v1' : `/apis/${groupVersion}`] = { groupVersion, resources };
  }
  for (const secret of secrets) answers[`/api/v1/namespaces/${NAMESPACE}/secrets/${secret.metadata.name}`] = secret;
  const server = http.createServer((request, response) => {
    const answer = answers[request.url.split('?')[0]];
    response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' });
    response.end(JSON.stringify(answer ?? { apiVersion: 'v1', kind: 'Status', reason: 'NotFound', code: 404 }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close());
  return [
    '--dry-run=server',
    '--disable-openapi-validation',
    '--kube-apiserver',
    `http://127.0.0.1:${server.address().port}`,
  ];
}
