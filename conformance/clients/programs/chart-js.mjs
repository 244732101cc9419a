export const script = "chart.js/dist/chart.umd.min.js";

const [WIDTH, HEIGHT] = [480, 320];

/** Chart.js recognises gradients and patterns by their string tags. */
function gradientFor({ chart }) {
  const gradient = chart.ctx.createLinearGradient(0, 0, 0, HEIGHT);
  gradient.addColorStop(0, "rgba(220, 60, 90, 0.6)");
  gradient.addColorStop(1, "rgba(220, 60, 90, 0)");
  return gradient;
}

const configuration = () => ({
  type: "bar",
  data: {
    labels: ["January", "February", "March", "April", "May"],
    datasets: [
      {
        type: "line",
        label: "Trend",
        data: [4, 11, 8, 17, 13],
        tension: 0.4,
        fill: true,
        borderColor: "crimson",
        borderDash: [8, 4],
        backgroundColor: gradientFor,
        pointRadius: 6,
      },
      { label: "Sales", data: [7, 14, 5, 12, 19], backgroundColor: "#4a90d9", borderRadius: 8, borderWidth: 2 },
    ],
  },
  options: {
    responsive: false,
    animation: false,
    devicePixelRatio: 2,
    plugins: { title: { display: true, text: "Sales by month" } },
    scales: { y: { title: { display: true, text: "Thousands" } } },
  },
});

function useFont(Chart) {
  Object.assign(Chart.defaults.font, { family: "Arimo", size: 14 });
}

function draw(Chart, canvas) {
  useFont(Chart);
  return new Chart(canvas, configuration()).toBase64Image();
}

export function inBrowser() {
  return draw(window.Chart, Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT }));
}

export async function inNode() {
  const [{ Chart }, { createCanvas }] = await Promise.all([import("chart.js/auto"), import("canvas")]);
  return draw(Chart, createCanvas(WIDTH, HEIGHT));
}

export async function throughWrapper() {
  const [{ ChartJSNodeCanvas }, { buffer }] = await Promise.all([
    import("chartjs-node-canvas"),
    import("node:stream/consumers"),
  ]);
  const charts = new ChartJSNodeCanvas({ width: WIDTH, height: HEIGHT, chartCallback: useFont });
  const files = [
    await charts.renderToBuffer(configuration()),
    charts.renderToBufferSync(configuration()),
    await buffer(charts.renderToStream(configuration())),
  ];
  return [
    ...files.map((file) => `data:image/png;base64,${file.toString("base64")}`),
    await charts.renderToDataURL(configuration()),
    charts.renderToDataURLSync(configuration()),
  ];
}

/** Each file is in base64. `Chart` clears its canvas as soon as the wrapper has what it asked for. */
export async function asVectors() {
  const [{ ChartJSNodeCanvas }, { buffer }] = await Promise.all([
    import("chartjs-node-canvas"),
    import("node:stream/consumers"),
  ]);
  const chartsOf = (type) => new ChartJSNodeCanvas({ type, width: WIDTH, height: HEIGHT, chartCallback: useFont });
  const files = {
    png: chartsOf(undefined).renderToBufferSync(configuration()),
    svg: chartsOf("svg").renderToBufferSync(configuration(), "image/svg+xml"),
    pdf: chartsOf("pdf").renderToBufferSync(configuration(), "application/pdf"),
    streamed: await buffer(chartsOf("pdf").renderToStream(configuration(), "application/pdf")),
  };
  return Object.fromEntries(Object.entries(files).map(([name, file]) => [name, file.toString("base64")]));
}
