import { fileRouteAnswerer } from "./file-routes.ts";
import { FILE_ANSWERERS } from "./files.ts";
import { extrasAnswerer, highlightAnswerer } from "./highlight.ts";
import { IMAGE_ANSWERERS } from "./images.ts";
import { FOLDER_ANSWERERS } from "./references.ts";
import { remoteAnswerer } from "./remote.ts";
import type { Answerer } from "./resolver.ts";

export const ANSWERERS: readonly Answerer[] = [
  ...FILE_ANSWERERS,
  remoteAnswerer,
  highlightAnswerer,
  extrasAnswerer,
  fileRouteAnswerer,
  ...FOLDER_ANSWERERS,
  ...IMAGE_ANSWERERS,
];
