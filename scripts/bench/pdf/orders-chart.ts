import { drawChart } from "../jobs/charts.ts";
import type { Context } from "../libraries.ts";
import { type Random, randomColor } from "../random.ts";

export const CHART_TITLE = "Orders by week";

export function ordersChart(ctx: Context, random: Random): void {
  const labels = Array.from({ length: 60 }, (_, i) => `Week ${i + 1}`);
  const series = (label: string, base: number) => ({
    label,
    data: labels.map(() => base + random() * 40),
    borderColor: randomColor(random, 1),
    backgroundColor: randomColor(random, 0.4),
  });
  const lines = [50, 90, 130].map((base) => ({ ...series(`From ${base}`, base), tension: 0.4, fill: base === 50 }));
  const datasets = [
    { type: "bar" as const, ...series("Orders", 5) },
    ...lines.map((line) => ({ type: "line" as const, ...line })),
  ];
  drawChart(ctx, { labels, datasets }, { title: { display: true, text: CHART_TITLE } });
}
