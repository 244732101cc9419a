import { Chart } from "chart.js/auto";
import * as ours from "exact-canvas";
import * as diff from "exact-canvas/diff";
import Konva from "konva";
import { afterEach, expect, test, vi } from "vitest";
import define from "./page.cjs";

define({ test, expect, afterEach, mocks: vi, ours, diff, Chart, Konva });
