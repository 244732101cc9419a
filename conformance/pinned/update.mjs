// Pins the pixels that the current build draws: npm run pin-pixels
import { writeFileSync } from "node:fs";
import { hashInNode, STORED_HASHES } from "./in-node.mjs";

writeFileSync(STORED_HASHES, `${JSON.stringify(await hashInNode(), null, 2)}\n`);
