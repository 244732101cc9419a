// exact-canvas render examples/scenes/social-card.mjs --data examples/scenes/posts.jsonl -o 'out/{id}.png'
export const width = 1200;
export const height = 630;

export default function draw(ctx, { title = "One scene, a card for every row", site = "example.com", hue = 220 } = {}) {
  const backdrop = ctx.createLinearGradient(0, 0, width, height);
  backdrop.addColorStop(0, `hsl(${hue} 75% 55%)`);
  backdrop.addColorStop(1, `hsl(${hue + 60} 70% 35%)`);
  ctx.fillStyle = backdrop;
  ctx.fillRect(0, 0, width, height);

  ctx.save();
  ctx.shadowColor = "rgb(0 0 0 / 40%)";
  ctx.shadowBlur = 40;
  ctx.shadowOffsetY = 12;
  ctx.fillStyle = "white";
  ctx.beginPath();
  ctx.roundRect(70, 70, 1060, 490, 28);
  ctx.fill();
  ctx.restore();

  ctx.fillStyle = "#16181d";
  ctx.font = "bold 68px/84px sans-serif";
  ctx.textWrap = true;
  ctx.lineClamp = 3;
  ctx.fillText(title, 140, 195, 920);

  ctx.fillStyle = backdrop;
  ctx.beginPath();
  ctx.arc(172, 470, 32, 0, 2 * Math.PI);
  ctx.fill();
  ctx.fillStyle = "#5b6270";
  ctx.font = "34px sans-serif";
  ctx.lineClamp = 1;
  ctx.fillText(site, 224, 482, 836);
}
