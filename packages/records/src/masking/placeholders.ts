/** A variable, a template or a format, which stands for a value that is elsewhere. */
const REFERENCE =
  /^(?:\$+[({]|\$(?:[A-Z_][A-Z\d_]*|[a-z_][A-Za-z_]*|\d)(?![A-Za-z\d!@#$%^&*])|\$env:|[#%]?\{|<.*>$|<[a-z]+$|\[.*\]$|\[[A-Za-z_]+$|%\w+%$|%\(|%[sdvq](?:$|:)|!(?:Ref|Sub|vault)|(?:process|import\.meta)\.env|os\.(?:environ|getenv)|ENC\[|arn:|[a-z]+:\/\/)|\$\{|\{\{/;
const BLANKED = /^[x*•._#-]+$|x{6}|\*{3}|\.{3}|…|^0+$|^0{8}-/i;
const INVITATION =
  /(?:^|[^a-z\d])(?:your|insert|replace|enter)(?:[^a-z\d]|api|pass|secret|token|key)|[_ -]here$|^(?:change[_-]?(?:me|it)|placeholder|redacted|masked|example|todo|none|null|nil|undefined|true|false)$/i;

export function isPlaceholder(value: string): boolean {
  const sample = value.slice(0, 200);
  return REFERENCE.test(sample) || BLANKED.test(sample) || INVITATION.test(sample);
}
