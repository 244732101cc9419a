// Importing this adds what the entry leaves out to stay within a Worker's size limit.
import optional from "virtual:assets/optional";
import { addAssets } from "./assets.ts";

addAssets(optional);
