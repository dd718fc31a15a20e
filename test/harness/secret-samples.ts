// Made-up secrets for the tests and the benchmark of masking. They are built at run time, so no scanner finds one here.
import { createHash } from 'node:crypto';

const [UPPER, LOWER, DIGITS] = ['ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz', '0123456789'];
const ALPHABETS = {
  a: UPPER + LOWER + DIGITS,
  b: `${UPPER + LOWER + DIGITS}+/`,
  d: DIGITS,
  h: `${DIGITS}abcdef`,
  l: LOWER + DIGITS,
  m: UPPER + LOWER,
  p: `${UPPER + LOWER + DIGITS}!@#%^*_-`,
  u: UPPER + DIGITS,
  w: `${UPPER + LOWER + DIGITS}_-`,
};

/** Puts 20 random characters of the alphabet `a` in place of `<a20>`. The same seed gives the same text. */
export function fill(shape, seed = 0) {
  return shape.replace(/<([a-z])(\d+)>/g, (_, name, length, at) => {
    const bytes = createHash('shake256', { outputLength: Number(length) })
      .update(`${seed} ${at} ${shape}`)
      .digest();
    return Array.from(bytes, (byte) => ALPHABETS[name][byte % ALPHABETS[name].length]).join('');
  });
}

const list = (text) => text.trim().split(/\s+/);

export const TOKENS = {
  'model providers': list(`
    aib_<h48> sk-ant-api03-<w93>AA sk-ant-oat01-<w95> sk-proj-<w156> sk-<a48> sk-or-v1-<h64> sk-<h32> sk-<w22> xai-<a80>
    gsk_<a52> hf_<m34> pplx-<a48> csk-<l48> r8_<a37> fw_<a24> nvapi-<w64> tgp_v1_<w43> tvly-dev-<a32> jina_<w60>
    pcsk_<a6>_<a63> lsv2_pt_<h32>_<h10> pa-<w43> sk_<h48> vck_<a56> key_<h64> ABSK<b128>== bedrock-api-key-<b300>`),
  clouds: list(`
    AKIA<u16> ASIA<u16> IQoJb3JpZ2luX2Vj<b600> FwoGZXIvYXdz<b300> AIza<w35> ya29.<w160> ya29.c.<w200> GOCSPX-<w28> 1//0<w100>
    <a3>8Q~<w34> <a52>JQQJ99<a26> LTAI<a20> dop_v1_<h64> dapi<h32> HRKU-AA<w58> fm2_<b200> hvs.<w90> sha256~<w43>
    tskey-auth-<a12>-<a32> sbp_<h40> sb_secret_<w31> nfp_<a36> pscale_pw_<w43> <a14>.atlasv1.<a67>`),
  'developer services': list(`
    ghp_<a36> gho_<a36> ghs_<a36> github_pat_<a22>_<a59> glpat-<w20> glpat-<w40>.01.<l9> glrt-<w20> gldt-<w20> gloas-<h64>
    glptt-<h40> GR1348941<w20> xoxb-<d12>-<d13>-<a24> xapp-1-<u11>-<d13>-<h64> xoxe.xoxp-1-<a160> npm_<a36> pypi-AgEI<w150>
    rubygems_<h48> dckr_pat_<w27> ATATT3<w177>=<u8> AKCp<a69> oy2<l43> lin_api_<a40> ntn_<d11><a35> figd_<w40>
    sntrys_<b120>_<b43> sntryu_<h64> glsa_<a32>_<h8> dp.st.prd.<a43> pul-<h40> PMAK-<h24>-<h34> sk_live_<a99> whsec_<a32>
    SG.<w22>.<w43> shpat_<h32> NRAK-<u27> squ_<h40> CCIPAT_<a22>_<h40> <d10>:AA<w33> AGE-SECRET-KEY-1<u58>`),
  JWTs: list('eyJhbGciOi<w26>.eyJ<w120>.<w43> eyJhbGciOi<w26>.eyJ<w60> eyJhbGciOi<w30>..<w16>.<w200>.<w22>'),
};

/** The secret is between « and ». */
export const NAMED = [
  'AZURE_OPENAI_KEY=«<h32>»',
  'export MISTRAL_API_KEY="«<a32>»"',
  'SECRET_KEY_BASE=«<h128>»',
  'HEROKU_API_KEY=«<h8>-<h4>-<h4>-<h4>-<h12>»',
  'DB_PASSWORD=«<p16>»',
  'PGPASSWORD=«<l10>» psql',
  'POSTGRES_PASSWORD: «<a14>»',
  '  password: «<a12>7»',
  '{"password": "«<p14>»", "user": "ann"}',
  '{"SecretAccessKey":"«<b40>»"}',
  '{"key1": "«<h32>»"}',
  '{"auths":{"ghcr.io":{"auth":"«<b38>==»"}}}',
  'aws_secret_access_key      = «<b40>»',
  'AWS Secret Access Key [None]: «<b40>»',
  'aws configure set aws_secret_access_key «<b40>»',
  "const apiKey: string = '«<a40>»';",
  'os.environ["COHERE_API_KEY"] = "«<a40>»"',
  "process.env.API_TOKEN || '«<l32>»'",
  '- name: DB_PASSWORD\n  value: "«<p16>»"',
  '<add key="ApiKey" value="«<h32>»" />',
  '<password>«<a16>»</password>',
  '//registry.example.com/:_authToken=«<a32>»',
  'my API key is «<a32>».',
  'machine example.com login ann password «<a15>3»',
  'deploy --token «<a24>» --prod',
  'deploy --password=«<a12>»',
  "CREATE ROLE app PASSWORD '«<p16>»';",
  "CREATE USER app IDENTIFIED BY '«<p16>»';",
  'Authorization: Bearer «<a40>»',
  'Authorization: Basic «<b30>==»',
  "curl -H 'api-key: «<h32>»'",
  'Ocp-Apim-Subscription-Key: «<h32>»',
  'Cookie: «theme=dark; sid=<a32>»',
  'Server=db;User Id=sa;Password=«<p16>»;Encrypt=true',
  'AccountName=files;AccountKey=«<b86>==»;EndpointSuffix=core.windows.net',
  'https://files.example.com/a?sv=2024-11-04&sig=«<a20>%2B<a22>%3D»',
  'https://api.example.com/v1?access_token=«<a32>»&page=2',
];

export const IN_PLACE = [
  'postgres://app:«<a16>»@db:5432/app',
  'redis://:«<p20>»@cache:6379',
  'mongodb+srv://app:«<a6>%40<a6>%2F»@cluster.example.com/app',
  'amqp://app:«k<b23>»@broker',
  'https://«<h40>»@github.com/acme/app.git',
  'app:«<a16>»@tcp(db:3306)/app',
  'https://hooks.slack.com/services/«T<u10>/B<u10>/<a24>»',
  'curl -s -u ann:«<a16>» https://example.com',
  'mysql -u root -p«<a12>» app',
  'docker login -u ann -p «<a20>» registry.example.com',
];

/** A sample's secret, its text, and that text as it should be stored. */
export function sampleOf(shape, seed = 0) {
  const [before, secret, after] = fill(shape.includes('«') ? shape : `Use «${shape}» now`, seed).split(/[«»]/);
  return { secret, text: before + secret + after, masked: `${before}[masked]${after}` };
}

export const pemEdge = (side, label = 'RSA PRIVATE KEY') => `-----${side} ${label}-----`;
const eachLine = (edit) => (text) => text.split('\n').map(edit).join('\n');

/** What tools put before each line. */
export const PREFIXES = {
  'cat -n': eachLine((line, index) => `${String(index + 1).padStart(6)}\t${line}`),
  "an agent's numbers": eachLine((line, index) => `${index + 98}→${line}`),
  grep: eachLine((line, index) => `deploy/secrets/production/server.pem:${index + 1}:${line}`),
  diff: eachLine((line) => `-${line}`),
  'a comment': eachLine((line) => `# ${line}`),
};

export const ENCODINGS = {
  plain: (text) => text,
  JSON: (text) => JSON.stringify({ content: `first\n${text}\nlast` }),
  'JSON in JSON': (text) => JSON.stringify({ content: JSON.stringify([`\t${text}\r\n`]).replaceAll('/', '\\/') }),
  'colour codes': eachLine((line) => `\x1b[1;32m${line}\x1b[0m`),
  'colour codes in JSON': (text) => JSON.stringify(ENCODINGS['colour codes'](text)),
  'percent-encoding': (text) => `https://example.com/?q=${encodeURIComponent(text)}`,
};

/** Whether any eight letters and digits in a row of the secret are still there. Encodings leave those as they are. */
export function leaks(masked, secret) {
  const runs = secret.match(/[A-Za-z\d]{8,}/g) ?? [];
  const parts = runs.flatMap((run) => [...run.match(/.{8}/g), run.slice(-8)]);
  return !masked.includes('[masked]') || parts.some((part) => masked.includes(part));
}

/** Texts which, repeated, make a careless pattern quadratic or overflow its stack. */
export const HOSTILE = [
  ...list(
    String.raw`a A Ab1 \ \n %41 %25 sk- eyJ- eyJabcdefghi. key: key= pwd= pwd:a.b( token" password=' password="\" ://a: a:@tcp(`,
  ),
  ...[' ', '%41 ', 'curl ', 'mysql ', 'Bearer ', 'key     ', 'Cookie: a', '\x1b[0m', 'password: a1b2c3\n'],
  `${pemEdge('BEGIN')}\n`,
  `${fill('<b64>')}\n${pemEdge('END')}\n`,
  `MHcCAQEE${fill('<b56>')}\n`,
  `${btoa('eighteen letters..')} `,
];
