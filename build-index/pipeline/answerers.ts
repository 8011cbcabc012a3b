import { fileRouteAnswerer } from "../compile/file-routes.ts";
import type { Answerer } from "../facts/answerer.ts";
import { FILE_ANSWERERS } from "../facts/files.ts";
import { remoteAnswerer } from "../facts/remote.ts";
import { extrasAnswerer, highlightAnswerer } from "../highlight/answerer.ts";
import { IMAGE_ANSWERERS } from "../images/answerers.ts";
import { FOLDER_ANSWERERS } from "../loaders/folder/answerers.ts";

export const ANSWERERS: readonly Answerer[] = [
  ...FILE_ANSWERERS,
  remoteAnswerer,
  highlightAnswerer,
  extrasAnswerer,
  fileRouteAnswerer,
  ...FOLDER_ANSWERERS,
  ...IMAGE_ANSWERERS,
];
