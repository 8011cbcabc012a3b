/** The key of the hints that hold for every route, and that the routes' own leave out. */
export const COMMON_HINTS = "";
