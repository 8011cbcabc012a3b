import { randomInt } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { SiteError } from "../../../worker/core/problem.ts";

export const HOST = "127.0.0.1";

/** Systems hand out ports from 32768 up by themselves, and could give one away between our release and workerd's start. */
const QUIET_PORTS = [12_000, 32_768] as const;

export function localUrl(port: number): string {
  return `http://${HOST}:${port}`;
}

/** Returns the port that the server got, which for 0 is any free one. */
export async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    throw new SiteError({
      cause: code === "EACCES" ? `You are not allowed to listen on port ${port}` : `Port ${port} is already in use`,
      remedy: "Choose another with --port, or any free one with --port 0",
    });
  }
  return (server.address() as AddressInfo).port;
}

/** Holds a port for workerd while the site is built: the build needs its number, and a busy one fails at once. */
export async function claimPort(wanted: number): Promise<{ number: number; release(): Promise<unknown> }> {
  const server = createServer((socket) => socket.resetAndDestroy());
  const number = await (wanted === 0 ? listenOnQuietPort(server) : listen(server, wanted));
  return { number, release: () => new Promise((closed) => server.close(closed)) };
}

function listenOnQuietPort(server: Server, tries = 20): Promise<number> {
  if (tries === 0) return listen(server, 0);
  return listen(server, randomInt(...QUIET_PORTS)).catch(() => listenOnQuietPort(server, tries - 1));
}
