import { fileRouteAnswerer } from "../compile/file-routes.ts";
import { extrasAnswerer, highlightAnswerer } from "../highlight/answerer.ts";
import { IMAGE_ANSWERERS } from "../images/answerers.ts";
import { FOLDER_ANSWERERS } from "../sources/folder/answerers.ts";
import type { Answerer } from "./answerer.ts";
import { FILE_ANSWERERS } from "./files.ts";
import { remoteAnswerer } from "./remote.ts";

export const ANSWERERS: readonly Answerer[] = [
  ...FILE_ANSWERERS,
  remoteAnswerer,
  highlightAnswerer,
  extrasAnswerer,
  fileRouteAnswerer,
  ...FOLDER_ANSWERERS,
  ...IMAGE_ANSWERERS,
];
