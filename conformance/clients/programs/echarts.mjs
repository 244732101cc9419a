export const script = "echarts/dist/echarts.min.js";

function draw(echarts, canvas) {
  const chart = echarts.init(canvas, null, { width: 520, height: 320, devicePixelRatio: 2 });
  const fade = new echarts.graphic.LinearGradient(0, 0, 0, 1, [
    { offset: 0, color: "#5470c6" },
    { offset: 1, color: "#5470c600" },
  ]);
  chart.setOption({
    animation: false,
    backgroundColor: "white",
    textStyle: { fontFamily: "Arimo", fontSize: 14 },
    // Decals are patterns, drawn on canvases that ECharts makes itself.
    aria: { enabled: true, label: { enabled: false }, decal: { show: true } },
    title: { text: "Visits this week" },
    grid: { left: 50, width: 240 },
    xAxis: { type: "category", data: ["Mon", "Tue", "Wed", "Thu"], axisLabel: { rotate: 30 } },
    yAxis: {},
    series: [
      { type: "bar", data: [12, 20, 15, 8], itemStyle: { borderRadius: 6 }, label: { show: true, position: "top" } },
      { type: "line", data: [5, 9, 22, 14], smooth: true, areaStyle: { color: fade } },
      {
        type: "pie",
        center: [410, 170],
        radius: [30, 70],
        itemStyle: { shadowBlur: 8, shadowColor: "#0006" },
        data: ["A", "B", "C"].map((name, i) => ({ name, value: 2 + i })),
      },
    ],
  });
  const url = canvas.toDataURL();
  chart.dispose();
  return url;
}

export function inBrowser() {
  return draw(window.echarts, document.createElement("canvas"));
}

export async function inNode() {
  // ECharts turns and scales its patterns only where DOMMatrix is a global.
  await import("canvas/globals");
  const [echarts, { createCanvas }] = await Promise.all([import("echarts/dist/echarts.esm.mjs"), import("canvas")]);
  echarts.setPlatformAPI({ createCanvas });
  return draw(echarts, createCanvas(1, 1));
}
