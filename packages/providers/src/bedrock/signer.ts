import type { SignatureV4 } from '@smithy/signature-v4';
import type { ProviderBase } from '../base-provider.ts';

/** Without them, the AWS default chain is used. */
export interface AwsKeys {
  accessKey?: string | undefined;
  accessKeySecret?: string | undefined;
}

type Sign = (path: string, body: Buffer) => Promise<Record<string, string>>;

/** Gives the SigV4 headers of a call. A client's headers are not signed, so a proxy may change them. */
export function awsSigner(base: ProviderBase, region: string, keys: AwsKeys): Sign {
  const { protocol, hostname, host, pathname } = base.baseUrl;
  base.keepSecret(keys.accessKeySecret);
  let signer: Promise<SignatureV4> | undefined;
  return async (path, body) => {
    signer ??= createSigner(base, region, keys);
    const headers = { host, 'content-type': 'application/json' };
    const signed = await (await signer).sign({
      method: 'POST',
      protocol,
      hostname,
      path: pathname + path,
      headers,
      body,
    });
    // Bedrock quotes the request that it expected, with this token, when a signature is wrong.
    base.keepSecret(signed.headers['x-amz-security-token'], keys.accessKeySecret);
    return signed.headers;
  };
}

/** Loaded on first use, since most gateways never need it. */
async function createSigner(
  { network }: ProviderBase,
  region: string,
  { accessKey, accessKeySecret }: AwsKeys,
): Promise<SignatureV4> {
  const [{ SignatureV4 }, { Sha256 }] = await Promise.all([
    import('@smithy/signature-v4'),
    import('@smithy/core/checksum'),
  ]);
  const httpsAgent = network.agentFor(new URL(`https://sts.${region}.amazonaws.com`));
  const credentials =
    accessKey && accessKeySecret
      ? { accessKeyId: accessKey, secretAccessKey: accessKeySecret }
      : (await import('@aws-sdk/credential-provider-node')).defaultProvider({
          clientConfig: { region, requestHandler: { httpsAgent } },
        });
  return new SignatureV4({ service: 'bedrock', region, credentials, sha256: Sha256 });
}
