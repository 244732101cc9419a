import { describe, expect, test } from "vitest";
import define from "./snapshots.cjs";

define({ describe, test, expect });
