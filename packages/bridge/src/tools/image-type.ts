const SIGNATURES: Readonly<Record<string, RegExp>> = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^47494638/,
  'image/webp': /^52494646.{8}57454250/,
};

/**
 * An image as providers take it, or nothing. They refuse loose base64 and a label that the bytes do not bear out, and
 * a refused image that was stored would fail every later request of its conversation.
 */
export function checkedImage(base64: string): { type: 'image'; mediaType: string; base64: string } | undefined {
  const bytes = Buffer.from(base64, 'base64');
  const start = bytes.toString('hex', 0, 12);
  const mediaType = Object.keys(SIGNATURES).find((type) => SIGNATURES[type]?.test(start));
  return mediaType ? { type: 'image', mediaType, base64: bytes.toString('base64') } : undefined;
}
