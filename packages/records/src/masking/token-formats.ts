// Each format starts at the start of a word. Only its last part may be unbounded, or a failed match would be quadratic.
// Lengths are floors below the vendors' own, so that a token is still found when it grows or has been cut.

const MODEL_PROVIDERS = [
  /aib_[\da-f]{48}/,
  /sk-[\w-]{20,}/, // Anthropic, OpenAI, OpenRouter, DeepSeek, Moonshot, DashScope, LiteLLM, Langfuse
  /(?:xai|pplx|csk)-[A-Za-z\d]{24,}/, // xAI, Perplexity, Cerebras
  /(?:gsk|hf|api_org|r8|fw|sk|vck|pplx)_[A-Za-z\d]{22,}/, // Groq, Hugging Face, Replicate, Fireworks, ElevenLabs, Vercel
  /(?:nvapi-|tgp_v1_|tvly-|jina_|pcsk_|lsv2_(?:pt|sk)_|wandb_v1_|esecret_|ctx7sk-|sk_car_)[\w-]{20,}/,
  /(?:pa|llx)-[\w-]{43,}/, // Voyage, LlamaCloud
  /(?<![_-])(?:fc|key)-[\da-f]{32}\b/, // Firecrawl, Mailgun
  /(?:rpa|e2b)_[A-Za-z\d]{40,}/,
  /[\da-f]{32}\.(?=[a-z\d]{0,15}[A-Z])[A-Za-z\d]{16}\b/, // Z.ai
  /key_[\da-f]{64}\b/, // Cursor
  /(?:ABSK|bedrock-api-key-)[A-Za-z\d+/]{40,}=*/,
  /tid=[\da-f]{32};[\w;=:.,/+-]{40,}/, // Copilot's short-lived token
];

const CLOUDS = [
  /(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}\b/,
  /(?:IQoJb3JpZ2lu|F[Qw]oGZXIvYXdz|FQoDYXdz|AgoJb3JpZ2lu)[A-Za-z\d+/]{40,}=*/, // AWS session tokens
  /AIza[\w-]{35,}/,
  /(?:ya29\.(?:[a-z]\.)?|GOCSPX-|AQ\.Ab|1\/\/0|4\/0A(?=[\w-]{50}))[\w-]{20,}(?:\.[\w-]+){0,3}/, // Google
  /[\w~.-]{3}\dQ~[\w~.-]{30,}/, // Entra ID client secret
  /[A-Za-z\d]{52}JQQJ99[A-Za-z\d]{18,}=*/, // Azure services and Azure DevOps
  /(?:LTAI|AKID)[A-Za-z\d]{16,32}\b/, // Alibaba, Tencent
  /do[opr]_v1_[\da-f]{40,}/, // DigitalOcean
  /dapi[\da-f]{32}(?:-\d)?/, // Databricks
  /(?:HRKU-|fo1_|sha256~|hv[sbr]\.|tskey-|AVNS_(?=[\w-]{19}))[\w-]{19,}/, // Heroku, Fly, OpenShift, Vault, Tailscale, Aiven
  /(?:fm[12][ar]?|glc)_[A-Za-z\d+/]{40,}=*/, // Fly, Grafana Cloud
  /(?:cf(?:k|ut|at)|vc[piar]|nf[pcoub]|rnd|napi|sbp(?:_oauth)?)_[A-Za-z\d]{28,}/, // Cloudflare, Vercel, Netlify, Render, Neon, Supabase
  /v1\.0-[\da-f]{24}-[\da-f]{100,}/, // Cloudflare's origin CA
  /(?:sb_secret|pscale_(?:tkn|pw|oauth))_[\w-]{20,}/,
  /[A-Za-z\d]{14}\.atlasv1\.[\w-]{40,}/, // Terraform
];

const DEVELOPER_SERVICES = [
  /gh[pousr]_[A-Za-z\d]{20,}/,
  /(?:github_pat_|ghs_\d{1,12}_)[\w-]{22,}(?:\.[\w-]+){0,2}/,
  /(?:gl(?:pat|oas|dt|rtr?|cbt|ptt|ft|imt|agent|soat|ffct|wt)-|GR1348941)[\w-]{20,}(?:\.[a-z\d]{2}\.?[a-z\d]{7,12}\b)?/,
  /(?:xox[abcdeoprs]|xoxe\.xox[bp]|xapp|xwfp)-[\w+/%-]{20,}=*/,
  /(?:npm|rubygems|CLOJARS|lin_(?:api|oauth)|ntn|pnu|bkua|bkct|sq[apu]|shp(?:at|ca|pa|ss)|sntry[uai]|ph[xs]|rdme|hbp)_[A-Za-z\d]{32,}/,
  /secret_[A-Za-z\d]{43}\b/, // Notion
  /(?:pypi-Ag|dckr_[op]at_|CCI(?:PAT|PRJ)_|glsa_|figd_|sgp_|CFPAT-|PMAK-|xkeysib-|xsmtpsib-|BBDC-)[\w-]{22,}/,
  /(?:ATATT|ATCTT|ATBB)[\w=-]{28,}/, // Atlassian
  /(?:AKCp|cmVmdGtu)[A-Za-z\d]{50,}/, // Artifactory
  /oy2[a-z\d]{43}\b/, // NuGet
  /cio[A-Za-z\d]{32}\b/, // crates.io
  /pul-[\da-f]{40}\b/,
  /dp\.(?:pt|st|sa|ct|scim|audit)\.(?:[\w-]{1,35}\.)?[A-Za-z\d]{40,}/, // Doppler
  /(?:sntrys_|ops_eyJ|eyJrIjoi|whsec_)[\w+/=-]{24,}/, // Sentry, 1Password, Grafana, webhook secrets
  /A3-[A-Z\d]{6}(?:-[A-Z\d]{5,11}){4,5}/, // 1Password
  /AGE-SECRET-KEY-[A-Z\d-]{40,}/,
  /NR(?:AK|II|IQ|AA|RA)-[\w-]{25,}/, // New Relic
  /dt0[a-z]\d\d\.[A-Za-z\d]{8,24}\.[A-Za-z\d]{40,}/, // Dynatrace
  /[rs]k_(?:live|test|prod)_[A-Za-z\d]{16,}/, // Stripe, Clerk
  /sq0(?:atp|csp)-[\w-]{22,}/, // Square
  /SG\.[\w-]{16,32}\.[\w-]{30,}/, // SendGrid
  /SK[\da-f]{32}\b/, // Twilio
  /re_[A-Za-z\d]{8}_[A-Za-z\d]{24}\b/, // Resend
  /[\da-f]{32}-us\d{1,2}\b/, // Mailchimp
  /pat[A-Za-z\d]{14}\.[\da-f]{64}/, // Airtable
  /pat-(?:na|eu)\d-[\da-f-]{36}/, // HubSpot
  /sl\.(?:u\.)?[\w-]{120,}/, // Dropbox
  /(?:bot)?\d{8,10}:AA[\w-]{32,}/, // Telegram
  /[MNO][\w-]{23,27}\.[\w-]{6}\.[\w-]{27,40}(?![\w-])/, // Discord
];

export const TOKEN_FORMATS: readonly RegExp[] = [...MODEL_PROVIDERS, ...CLOUDS, ...DEVELOPER_SERVICES];
