import type { Formula } from "../markdown/math.ts";
import { defineResource } from "./resource.ts";

/** The MathML of a formula in a string that a template reads as Markdown. Only the prebuild can typeset. */
export const mathResource = defineResource<Formula, string>("math");
