module.exports = function lettering({ createCanvas }) {
  const ctx = createCanvas(160, 110).getContext("2d");
  Object.assign(ctx, { fillStyle: "oklch(0.5 0.2 260)", shadowColor: "gray", shadowBlur: 3 });
  for (const [i, font] of [
    "20px sans-serif",
    "italic bold 20px Arial",
    "bold 20px serif",
    "20px monospace",
  ].entries()) {
    ctx.font = font;
    ctx.fillText("Hello, Wörld", 4, 25 * (i + 1));
  }
  return ctx.canvas;
};
