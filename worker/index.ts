import code from "#site-code";
import { createApp } from "./app.ts";

export default createApp(code);
