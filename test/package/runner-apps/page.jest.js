const { Chart } = require("chart.js/auto");
const [ours, diff] = [require("exact-canvas"), require("exact-canvas/diff")];

require("./page.cjs")({ test, expect, afterEach, mocks: jest, ours, diff, Chart, Konva: require("./konva.cjs") });
