import { styleText } from "node:util";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan";
export type Paint = (style: Style, text: string) => string;

/** A build shorter than this needs no progress line. */
const QUIET_MS = 400;
const REDRAW_MS = 80;
const ERASE_LINE = "\r\x1b[K";

let progressShown = false;

export const plain: Paint = (_, text) => text;

/** Colours what goes to a terminal, unless NO_COLOR says otherwise. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  if (!isTerminal(stream) || process.env.NO_COLOR) return plain;
  return (style, text) => styleText(style, text, { validateStream: false });
}

export const paint: Paint = paintFor(process.stdout);

/** Results go to stdout. */
export function say(text: string): void {
  eraseProgress();
  process.stdout.write(`${text}\n`);
}

/** Errors, warnings and asides go to stderr. */
export function complain(text: string): void {
  eraseProgress();
  process.stderr.write(`${text}\n`);
}

/** Draws one line over and over on a terminal, until something else is printed. */
export function progressLine(): (stage: string, done: number, total: number) => void {
  let next = performance.now() + QUIET_MS;
  return (stage, done, total) => {
    if (!isTerminal(process.stderr) || performance.now() < next) return;
    next = performance.now() + REDRAW_MS;
    progressShown = true;
    process.stderr.write(ERASE_LINE + (total > 1 ? `${stage} ${done}/${total}` : stage));
  };
}

function eraseProgress(): void {
  if (progressShown) process.stderr.write(ERASE_LINE);
  progressShown = false;
}

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== "dumb";
}
