// A CommonJS package loses its named exports when a bundler splits it off, so it is imported through this module.
export { stem as stemmer } from "porter2";
