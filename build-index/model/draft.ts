export { append } from "./groups.ts";
