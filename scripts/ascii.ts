/**
 * One character beyond Latin-1 makes V8 hold a whole script in two bytes a character, which is slower to load. esbuild
 * leaves them in regular expressions, raw templates and comments. An escape means the same in a pattern.
 */
export function inAscii(script: string): string {
  return script.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
