/** Where to publish, and as whom. It may hold a password, so it never joins a configuration or a message. */
export interface Broker {
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
}

const PORTS: Readonly<Record<string, number>> = { 'mqtt:': 1883, 'mqtts:': 8883 };

/** It throws nothing, since the URL parser's own error quotes the password. */
export function parseBroker(text: string): Broker | undefined {
  try {
    const url = new URL(text);
    const usualPort = PORTS[url.protocol];
    // An unescaped / ? or # in a password would make a host of the user's name.
    const hasMore = url.pathname.length > 1 || url.search !== '' || url.hash !== '';
    if (!usualPort || !url.hostname || hasMore) return undefined;
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: url.port ? Number(url.port) : usualPort,
      secure: url.protocol === 'mqtts:',
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
    };
  } catch {
    return undefined;
  }
}
