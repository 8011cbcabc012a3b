import type { Value } from "../../../../worker/core/templates/value.ts";
import { WholeFloat } from "../../../../worker/core/templates/value.ts";

/** What front matter says of a page's place in a menu, in the keys of any generator. */
export interface MenuKeys {
  label?: string;
  position?: number;
  /** It asks to be in a menu, so it is no post even if it has a date. */
  isEntry?: true;
}

const LABELS = ["sidebar_label", "sidebar.label", "link_title", "linktitle", "nav_title"];
const POSITIONS = ["sidebar_position", "sidebar.order", "nav_order", "order", "position", "eleventy_navigation.order"];
const MENUS = ["menu", "menus", "eleventy_navigation"];

/** A site may use these keys for something else, so a value of another type is passed over. */
export function readMenuKeys(front: Map<string, Value>): MenuKeys {
  const labels = LABELS.map((key) => valueAt(front, key));
  const positions = POSITIONS.map((key) => valueAt(front, key));
  return {
    label: labels.find((label) => typeof label === "string"),
    position: positions.map(numberOf).find((position) => position !== undefined),
    isEntry: MENUS.some((key) => front.get(key)) || undefined,
  };
}

function valueAt(front: Map<string, Value>, key: string): Value | undefined {
  const [outer = "", inner] = key.split(".");
  const value = front.get(outer);
  if (inner === undefined) return value;
  return value instanceof Map ? value.get(inner) : undefined;
}

function numberOf(value: Value | undefined): number | undefined {
  if (value instanceof WholeFloat) return value.value;
  const isNumber = typeof value === "number" || (typeof value === "string" && /^\d+$/.test(value));
  return isNumber ? Number(value) : undefined;
}
