import type { ChartDataCustomTypesPerDataset as ChartData, ChartOptions } from "chart.js";
import { once } from "../../../src/support/once.ts";
import { type Context, requireHere } from "../libraries.ts";
import { disc, list } from "../scenes/shapes.ts";
import { job, randomHue, randomSeries, sheet } from "./sheet.ts";

const loadChartJs = once(() => {
  const { Chart }: typeof import("chart.js") = requireHere("chart.js/auto");
  Chart.defaults.font.family = "Bench";
  return Chart;
});

export function drawChart(ctx: Context, data: ChartData, plugins: ChartOptions["plugins"] = {}): void {
  const Chart = loadChartJs();
  const chart = new Chart(ctx as never, { data, options: { responsive: false, animation: false, plugins } });
  // Chart.js keeps a chart until its `destroy`, which would clear the canvas.
  delete Chart.instances[chart.id];
}

export const chartJs = job(1000, 600, () => (ctx, random) => {
  const datasets = list(4, (i) => ({
    type: i < 2 ? ("line" as const) : ("bar" as const),
    label: `Region ${(random() * 1e4) | 0}`,
    data: randomSeries(random, 36, 900),
    tension: 0.4,
    fill: i === 0,
    borderColor: randomHue(random),
    backgroundColor: randomHue(random, 0.5),
  }));
  drawChart(ctx, { labels: list(36, (i) => `Week ${i + 1}`), datasets });
});

export const eCharts = job(1200, 630, (library) => {
  const echarts = requireHere("echarts");
  echarts.setPlatformAPI({ createCanvas: () => library.createContext(32, 32).canvas });
  let dispose = (): void => {};
  return (ctx, random) => {
    // Disposing of a chart clears its canvas, so that waits for the next round.
    dispose();
    const chart = echarts.init(ctx.canvas);
    chart.setOption({
      animation: false,
      backgroundColor: "#fff",
      textStyle: { fontFamily: "Bench" },
      xAxis: { type: "value" },
      yAxis: { type: "value" },
      series: list(3, () => ({
        type: "line",
        showSymbol: false,
        areaStyle: { opacity: 0.2 },
        data: randomSeries(random, 1500).map((value, i) => [i, value]),
      })),
    });
    dispose = () => chart.dispose();
  };
});

export const denseSeries = sheet(1200, 630, () => (ctx, random) => {
  ctx.lineWidth = 1.5;
  for (const [i, value] of randomSeries(random, 20_000, 3).entries()) ctx.lineTo(i * 0.06, 315 + value + random() * 40);
  ctx.stroke();
});

/** 600 nodes on a shaken grid of 25 columns, and 2,000 edges between near ones in a single path. */
export const networkGraph = sheet(1000, 1000, () => (ctx, random) => {
  const nodes = list(600, (i): [number, number] => [
    20 + (i % 25) * 38 + random() * 38,
    20 + Math.floor(i / 25) * 39 + random() * 39,
  ]);
  Object.assign(ctx, { strokeStyle: "#6668", lineWidth: 1.5 });
  for (let i = 0; i < 2000; i++) {
    ctx.moveTo(...nodes[i % 600]);
    ctx.lineTo(...nodes[(i + 1 + ((random() * 4) | 0) + 25 * ((random() * 4) | 0)) % 600]);
  }
  ctx.stroke();
  for (const [x, y] of nodes) {
    disc(ctx, x, y, 5);
    ctx.fillStyle = randomHue(random);
    ctx.fill();
  }
});
