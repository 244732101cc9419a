// The entry for Cloudflare's workerd: Node's API. The build puts ./platform.ts in the place of Node's own.
import * as library from "../index.ts";

export * from "../index.ts";
export default library;
