// Importing this puts the web classes on `globalThis`, for code that was written for a browser.
import "./node/platform.ts";
import { installGlobals } from "./node/globals.ts";

installGlobals();
