const HIDDEN = '[hidden]';

/** A password that was not percent-encoded may hold anything, so this reaches to the last @ of its string or line. */
const CREDENTIALS_IN_URL = /(:\\?\/\\?\/)[^"\n/:]{0,200}(?::(?:\\.|[^"\n\\]){0,500})?@/g;
/** The value of a key or a URL's parameter that is named as a secret, whether it is quoted or bare. */
const NAMED_SECRET =
  /((?:password|passwd|token|secret)\w{0,20}(?:["']?\s?=|["']\s{0,20}:|:)\s{0,20})("(?:\\.|[^"\n\\])*"|'[^'\n]*'|[^\s&#,]+)/gi;

/** Hiding every "a" would leave nothing to read, and show what the password is. */
const SHORTEST_SECRET = 4;

/** Takes out whatever looks like a password or a token, and each of `known` wherever it stands. */
export function redact(text: string, known: readonly string[] = []): string {
  return known
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret)])
    .reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text)
    .replace(CREDENTIALS_IN_URL, `$1${HIDDEN}@`)
    .replace(NAMED_SECRET, (_, key: string, value: string) =>
      value.startsWith('"') ? `${key}"${HIDDEN}"` : key + HIDDEN,
    );
}
