// Each export is a helper in every template. There is no build step: save the file and use it.
import type { Helper } from "lazuli";

/** Black or white, whichever is easier to read on a colour: `{{ colour | ink }}`. */
export const ink: Helper = (colour: string) => {
  const channel = (at: number) => (Number.parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2;
  const luminance = 0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5);
  return luminance > 0.18 ? "black" : "white";
};

/** Whether a page is at or below a path: `{{#within(page.url, "/blog/")}}`. */
export const within: Helper = (url: string, path: string) => url.includes(path);
