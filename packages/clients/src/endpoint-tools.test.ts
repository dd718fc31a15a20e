import { expect, test } from 'vitest';
import { ENDPOINT_GREETING } from './endpoint-name.ts';
import { EndpointTools } from './endpoint-tools.ts';

const LONG = 'docs_read_the_whole_page_with_its_histo_0123abcd';
const tool = (server, name, endpointName = `${server}_${name}`) => ({
  endpointName,
  description: `Does ${name} in ${server}.`,
  origin: { server, tool: name },
});
const TOOLS = [
  tool('docs', 'search'),
  tool('docs', 'read.the.whole.page', LONG),
  tool('my-wiki', 'search'),
  tool('my-wiki', 'get-Page'),
  tool('my-wiki', 'get_Page'),
];
const ALL = TOOLS.map(({ endpointName }) => endpointName);
const [SEARCH, READ] = TOOLS.map(({ description }) => description);
const endpoint = new EndpointTools(TOOLS);
const found = (held, barsDirect) => [...endpoint.among([held], barsDirect)].map(({ endpointName }) => endpointName);

test.each([
  [{ name: 'docs_search' }, ['docs_search']],
  [{ name: 'mcp__anything__docs_search', description: 'As it was yesterday.' }, ['docs_search']],
  [{ name: 'mcp__our_gate-way__docs_search' }, ['docs_search']],
  [{ name: 'mcp_x_docs_search' }, ['docs_search']],
  [{ name: 'mcp_our_gateway_docs_search', description: SEARCH }, ['docs_search']],
  [{ name: 'x_docs_search', description: `[x] ${SEARCH}` }, ['docs_search']],
  [{ name: 'aibridge-docs_search', description: 'As it was yesterday.' }, ['docs_search']],
  [{ name: 'x__docs_search' }, ['docs_search']],
  [{ name: 'my_wiki_search', namespace: 'mcp__x' }, ['my-wiki_search']],
  [{ name: 'mcp__x__my-wiki_get-Page' }, ['my-wiki_get-Page']],
  [{ name: 'mcp__docs__search' }, ['docs_search']],
  [{ name: 'mcp__aibridge-docs__read_the_whole_page' }, [LONG]],
  [{ name: 'mcp__aibridge__search', description: SEARCH }, ['docs_search']],
  [{ name: 'search', namespace: 'mcp__my_wiki' }, ['my-wiki_search']],
  [{ name: `mcp_the-gateway-of-our-company...${LONG.slice(-30)}`, description: READ }, [LONG]],
  [{ name: `the-gateway-of-our-company-${LONG}`.slice(0, 64), description: READ }, [LONG]],
  [{ namespace: 'mcp__aibridge' }, ALL],
  [{ namespace: 'mcp__x', description: ENDPOINT_GREETING }, ALL],
  [{ namespace: 'mcp__aibridge_docs', description: 'Of the server.' }, ['docs_search', LONG]],
])('%j is from the endpoint', (held, names) => {
  expect(found(held)).toEqual(names);
});

test.each([
  { name: 'search', description: SEARCH },
  { name: 'search', namespace: 'functions' },
  { name: 'mcp__other__search', description: SEARCH },
  { name: 'mcp__google_docs__search' },
  { name: 'mcp__other__google_docs_search' },
  { name: 'google_docs_search', namespace: 'mcp__other' },
  { name: 'google_docs_search', description: 'Searches Google Docs.' },
  { name: 'mydocs_search' },
  { name: 'docs_search_all' },
  { name: `${'x_'.repeat(200)}docs_search` },
  { namespace: 'mcp__other' },
  { namespace: 'mcp__docs' },
])('%j takes no tool away', (held) => {
  expect(found(held)).toEqual([]);
});

test('a tool that may be a direct one takes none away where direct ones are barred', () => {
  expect(found({ name: 'mcp__docs__search' }, true)).toEqual([]);
  expect(found({ name: 'mcp__aibridge-docs__search' }, true)).toEqual(['docs_search']);
});

test("only the endpoint's tools are vouched for, also those of a server that offers none at present", () => {
  const own = [
    'mcp__x__docs_search',
    'mcp__x__down_ask',
    'mcp__aibridge__down_ask',
    'mcp_aibridge_down_ask',
    'mcp__aibridge-down__ask',
  ];
  const others = ['mcp__docs__search', 'mcp_docs_search', 'mcp__aibridge__push', 'mcp__x__push', 'mcp__down__down_ask'];
  const inNamespaces = [
    { namespace: 'mcp__y', name: 'docs_search' },
    { namespace: 'mcp__z', name: 'push' },
    { namespace: 'mcp__z', name: 'docs_search' },
  ];
  const held = [...[...own, ...others].map((name) => ({ name })), ...inNamespaces];
  const isOwn = endpoint.vouchFor(held, ['docs', 'my-wiki', 'down']);
  expect([...own, ...others, 'mcp__y', 'mcp__z', 'mcp__undefined__docs_search'].filter(isOwn)).toEqual([
    ...own,
    'mcp__y',
    'mcp__undefined__docs_search',
  ]);
});
