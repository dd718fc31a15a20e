import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ENCODINGS,
  fill,
  IN_PLACE,
  leaks,
  NAMED,
  PREFIXES,
  sampleOf,
  TOKENS,
} from '../../../../test/harness/secret-samples.ts';
import { maskText } from './mask-text.ts';

const SHAPES = [...Object.values(TOKENS).flat(), ...NAMED, ...IN_PLACE];
const WRAPPINGS = Object.entries({ ...ENCODINGS, ...PREFIXES });

test.each(SHAPES)('%j is masked and nothing around it, however it is wrapped', (shape) => {
  const { text, secret, masked } = sampleOf(shape);
  expect(maskText(text)).toBe(masked);
  expect(maskText(masked)).toBe(masked);
  expect(WRAPPINGS.filter(([, wrap]) => leaks(maskText(wrap(text)), secret)).map(([name]) => name)).toEqual([]);
});

test.each([
  'DB_PASSWORD=«swordfish»',
  'POSTGRES_PASSWORD: «mysecretpassword»',
  'password: «swordfish»\nuser: ann',
  'password: «Tr0ub4dor&3»',
  'DB_PASSWORD=«Password123!»',
  'password = «Xk7(pQ2v!mZ9»',
  'password: «Xk7[pQ2v!mZ9»',
  'password: «p4S(w0rd)Zx81!q»',
  '{"password": "«)0ZUGmuBTGh)6yXp$i&g»"}',
  'the password is «hunter42», I think',
  'passphrase = "«correct horse battery staple»"',
  '{"password":"«tu\\"lip9»","user":"ann"}',
  'api_key: |\n  «<a32>»\n',
  '**API key:** `«<a32>»`',
  'Password for ann: «<a12>7»',
  'MYSQL_ROOT_PASSWORD=«my-secret-pw»',
  "define('DB_PASSWORD', '«swordfish»');",
  'apiKey:\n  "«<a40>»",',
  '&quot;secretText&quot;: &quot;«<a32>»&quot;',
  'JWT_SECRET="«super-secret-key»"',
  'db:5432:app:ann:«<a12>»',
  '{"kty":"EC","d":"«<w43>»"}',
  'found\x1b[32m«ghp_<a36>»\x1b[0m',
  '\x1b[01;31m\x1b[K«ghp_\x1b[m\x1b[K<a36>»',
  'echo "\\033[1m«ghp_<a36>»\\e[0m"',
  '\\u0022«ghp_<a36>»\\u0022',
  'next=a%253D«ghp_<a36>»%2526b',
  `data: «${btoa(fill('ghp_<a36>'))}»`,
  `url: «${btoa(fill('postgres://app:<a12>@db/app'))}»`,
])('%j is masked', (shape) => {
  const { text, masked } = sampleOf(shape);
  expect(maskText(text)).toBe(masked);
});

test.each([
  'a task-with-a-long-name-that-goes-on-and-on, disk-<a40>',
  'class="sk-fading-circle-container-2"',
  'hf_hub_download_with_retries(npm_config_registry_url)',
  'sk-ant-... or sk-ant-api03-your-key-goes-here',
  `ghp_${'x'.repeat(36)}`,
  'commit <h40>, app@sha256:<h64>, integrity sha512-<b86>==',
  '{"id": "<h8>-<h4>-<h4>-<h4>-<h12>", "key": "<h32>", "cacheKey": "<a40>", "nextPageToken": "<a40>"}',
  'const apiKey = process.env.OPENAI_API_KEY;',
  'password = os.environ["DB_PASSWORD"]',
  'password: string;\nsecret: Uint8Array,\ntoken: CancellationToken',
  'connect(user=user, password=password, token=self.oauth2_access_token)',
  'const password = await bcrypt.hash(input, 10)',
  'this.password = options.password1;',
  'if (password === expected2) return',
  'API_KEY=your_api_key_here\nDB_PASSWORD=<password>\nTOKEN=$GITHUB_TOKEN\nSECRET=changeme',
  `password: \${{ secrets.DB_PASSWORD }}, postgres://app:\${PASSWORD}@db`,
  'postgres://user:password@localhost/app',
  'http://localhost:3000/@scope/name and ssh://git@example.com:22/app',
  'PWD=/home/ann/work2\nPRIVATE_KEY=./keys/id_ed25519\nPASSWORD_FILE=/run/secrets/db1',
  'max_tokens: 128000, "input_tokens": 1234567890123',
  '{"password": "Enter your password", "wrongPassword": "auth/wrong-password"}',
  'Authorization: Bearer YOUR_ACCESS_TOKEN_HERE',
  'auth: sha256:<h64>, "js-tokens": "sha512-<b86>==", pod auth-service <h10>-<l5>-<l8>',
  'secret: db-credentials\nfrom: arn:aws:secretsmanager:us-east-1:123456789012:secret:db-<a6>',
  'if(r.password=null,t.at(-1)!=r.check)throw e',
  'src/password:12:hello1',
  'login({\n  password: hashed\n})',
  '--- PASS: TestParse2 (0.01s)',
  'mysql -u root -p app && docker run -p 8080:80 -u 1000:1000 app',
])('%j is left alone', (shape) => {
  const text = fill(shape);
  expect(maskText(text)).toBe(text);
});

test('a secret that is given is masked in every wrapping, whatever its characters', () => {
  for (const secret of ['tulipbulbs "and" daisies', 'marigolds\\nettles/ü', 'rosemary+thyme=@&'])
    for (const [name, wrap] of WRAPPINGS)
      expect(leaks(maskText(wrap(`Use ${secret} now`), [secret]), secret), name).toBe(false);
  expect(maskText('HOME\\tulip, ab-cd-ef', ['tulip', 'ab-cd', 'cd-ef', ''])).toBe('HOME[masked], [masked]');
});

test("an AWS secret is known by its key's id", () => {
  expect(maskText(fill('AKIA<u16>,<b40>'))).toBe('[masked],[masked]');
});

test('JSON stays JSON of the same shape', () => {
  const marks = [
    '"',
    "'",
    '\\',
    '\n',
    ' ',
    ',',
    ':',
    '=',
    '@',
    '%22',
    '\x1b[0m',
    'password',
    'token',
    '://a:',
    '12345678',
  ];
  const pieces = fc.oneof(fc.constantFrom(...marks), fc.constantFrom(...SHAPES.map((shape) => sampleOf(shape).text)));
  const text = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(''));
  const values = fc.array(fc.oneof(text, fc.constant(12345678), fc.record({ password: fc.oneof(text, fc.nat()) })));
  const shapeOf = (json) =>
    JSON.parse(json).map((value) => (typeof value === 'object' ? Object.keys(value).length : typeof value));
  const property = fc.property(values, fc.nat(1), (value, indent) => {
    const json = JSON.stringify(value, null, indent);
    expect(shapeOf(maskText(json, ['12345678', '","']))).toEqual(shapeOf(json));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(['sk-', 'eyJabcdefgh.', 'Bearer ', 'API_KEY=', 'DB_PASSWORD=', 'MHcCAQEE'])(
  'a secret of 12 MB after %j does not overflow the stack of a pattern',
  (start) => {
    expect(maskText(start + fill('<a100>').repeat(120_000))).toMatch(/^.{0,12}\[masked\]$/);
  },
);
