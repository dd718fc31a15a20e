import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Membership } from './membership.ts';
import { withholding } from './rules.ts';

const userIn = (groups, formerNames) => ({ userId: 'u', groups: groups && new Membership(groups, formerNames) });
const judge = (server, groups, name, approval = 'approved') => withholding(server, userIn(groups), { name, approval });

const SERVER = {
  toolDenyRegex: /^drop/,
  rules: [
    { groups: ['support'], toolAllowRegex: /^get/ },
    { groups: ['eng', 'ops'], toolAllowRegex: /^(put|delete|drop)/ },
    { groups: ['interns'], toolDenyRegex: /^delete/ },
  ],
};

test.each([
  [[], 'delete', undefined],
  [['interns'], 'other', undefined],
  [['support', 'ops'], 'get', undefined],
  [['support', 'ops'], 'put', undefined],
  [['eng'], 'drop', "the server's tool_deny_regex leaves it out for everyone"],
  [['eng', 'interns'], 'delete', 'rule 3 (group interns) denies it'],
  [['support', 'interns'], 'put', 'it is not among the tools allowed by rule 1 (group support)'],
  [['support', 'ops'], 'other', 'it is not among the tools allowed by rule 1 (group support) or rule 2 (group ops)'],
  [undefined, 'get', "rule 2 takes it from some groups, and the user's are not known"],
])('a member of %j who asks for %s is told %j', (groups, name, reason) => {
  expect(judge(SERVER, groups, name)?.reason).toBe(reason);
});

test('a tool that a rule takes away is not said to wait for approval', () => {
  const codes = ['get', 'put'].map((name) => judge(SERVER, ['support'], name, 'changed')?.code);
  expect(codes).toEqual(['awaits_approval', 'rule']);
});

test.each([
  ['Eng', 'eNG', true],
  ['/eng', 'eng', true],
  ['Zoe\u0308', 'ZOË', true],
  ['admin', 'admın', false],
  ['eng', 'ｅng', false],
  ['STRASSE', 'straße', false],
])('a rule for %s holds for a member of %s, and its server is theirs: %s', (named, own, isGranted) => {
  expect(judge({ rules: [{ groups: [named], toolDenyRegex: /./ }] }, [own], 'get')?.code).toBe('rule');
  expect(withholding({ groups: [named] }, userIn([own])) === undefined).toBe(isGranted);
});

test('a former name means its group, and a part of a name does not', () => {
  const user = userIn(['eng/web', 'Finance'], ['7f3a']);
  const codes = ['7F3A', 'finance', 'eng', 'web'].map((name) => withholding({ groups: [name] }, user)?.code);
  expect(codes).toEqual([undefined, undefined, 'server_groups', 'server_groups']);
});

const groups = fc.subarray(['a', 'b', 'c']);
const pattern = fc.constantFrom(undefined, /x/, /y/, /^z/);
const patterns = { toolAllowRegex: pattern, toolDenyRegex: pattern };
const someGroups = groups.filter((names) => names.length > 0);
const servers = fc.record({
  ...patterns,
  groups: fc.option(someGroups, { nil: undefined }),
  rules: fc.array(fc.record({ ...patterns, groups: someGroups }), { maxLength: 4 }),
});

test('rules never widen, and unknown groups get nothing that some groups would not', () => {
  const holds = fc.property(servers, groups, fc.constantFrom('x', 'xy', 'zxy', 'w'), (server, own, name) => {
    const gets = (settings, names) => judge(settings, names, name) === undefined;
    if (gets(server, own)) expect(gets({ ...server, rules: undefined }, own)).toBe(true);
    if (gets(server, undefined)) expect(gets(server, own)).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 1000 });
});
