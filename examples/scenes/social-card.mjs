// exact-canvas render examples/scenes/social-card.mjs --data examples/scenes/posts.jsonl -o 'out/{id}.png'
export const width = 1200;
export const height = 630;

/** Breaks `text` into at most `most` lines that fit `room`; the last ends in an ellipsis if some is left over. */
function wrap(ctx, text, room, most) {
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ctx.measureText(longer).width <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.length > most ? [...lines.slice(0, most - 1), `${lines[most - 1]}…`] : lines;
}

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
  ctx.font = "bold 68px sans-serif";
  for (const [i, line] of wrap(ctx, title, 920, 3).entries()) ctx.fillText(line, 140, 195 + i * 84, 920);

  ctx.fillStyle = backdrop;
  ctx.beginPath();
  ctx.arc(172, 470, 32, 0, 2 * Math.PI);
  ctx.fill();
  ctx.fillStyle = "#5b6270";
  ctx.font = "34px sans-serif";
  ctx.fillText(site, 224, 482, 836);
}
