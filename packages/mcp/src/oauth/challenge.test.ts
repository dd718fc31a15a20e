import { expect, test } from 'vitest';
import { readChallenge } from './challenge.ts';

const AT = 'https://mcp.example.com/meta?a=b';

test.each([
  ['in quotes', `Bearer resource_metadata="${AT}", scope="a b"`, 'a b'],
  ['bare', `Bearer resource_metadata=${AT},scope=a`, 'a'],
  ['in any case, with spaces', `bearer Scope = "a" RESOURCE_METADATA = "${AT}"`, 'a'],
  ['after other schemes', `Negotiate YII==, Basic realm="x", scope="no", Bearer resource_metadata="${AT}"`, undefined],
  ['before other schemes', `Bearer resource_metadata="${AT}", DPoP scope="no"`, undefined],
  ['in two challenges', `Bearer scope="a", Bearer scope="no", resource_metadata="${AT}"`, 'a'],
  ['beside look-alikes', `Bearer realm="\\", scope=no, Basic", x_scope="no", resource_metadata="${AT}"`, undefined],
])("a bearer challenge's parameters are read %s", (_, header, scope) => {
  expect(readChallenge(header)).toEqual({ resourceMetadata: AT, scope, error: undefined });
});
