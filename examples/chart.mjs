// A Chart.js chart: node examples/chart.mjs [chart.png]
import { writeFileSync } from "node:fs";
import { Chart } from "chart.js/auto";
import { createCanvas } from "exact-canvas";

const [output = "chart.png"] = process.argv.slice(2);
const canvas = createCanvas(800, 450);
const ctx = canvas.getContext("2d");

new Chart(ctx, {
  data: {
    labels: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
    datasets: [
      { type: "line", label: "Last week", data: [38, 52, 49, 66, 58, 30, 21], borderColor: "#e8590c", tension: 0.35 },
      { type: "bar", label: "This week", data: [45, 61, 57, 80, 72, 34, 28], backgroundColor: "#4c6ef5" },
    ],
  },
  options: {
    responsive: false,
    animation: false,
    layout: { padding: 16 },
    plugins: { title: { display: true, text: "Orders by day", font: { size: 20 } } },
  },
});

// Chart.js leaves the background transparent.
ctx.globalCompositeOperation = "destination-over";
ctx.fillStyle = "white";
ctx.fillRect(0, 0, canvas.width, canvas.height);
writeFileSync(output, canvas.toBuffer("image/png"));
