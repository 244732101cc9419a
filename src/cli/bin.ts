#!/usr/bin/env node
import { main } from "./main.ts";
import { runInProcess } from "./process.ts";

runInProcess(main, process);
