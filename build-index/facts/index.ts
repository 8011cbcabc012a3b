import { highlightAnswerer } from "../highlight/answerer.ts";
import { IMAGE_ANSWERERS } from "../images/answerers.ts";
import type { Answerer } from "./answerer.ts";
import { FILE_ANSWERERS } from "./files.ts";
import { remoteAnswerer } from "./remote.ts";

export const ANSWERERS: readonly Answerer[] = [
  ...FILE_ANSWERERS,
  remoteAnswerer,
  highlightAnswerer,
  ...IMAGE_ANSWERERS,
];
