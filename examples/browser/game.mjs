// The game knows only the standard API, so it draws on either context.
export const [WIDTH, HEIGHT] = [480, 360];
const TURN = 2 * Math.PI;

export const newShip = () => ({ x: WIDTH / 2, y: HEIGHT / 2, speed: 0, heading: 0, isFiring: false });

export function advance(ship, keys, seconds) {
  ship.heading += 3.5 * seconds * (keys.has("ArrowRight") - keys.has("ArrowLeft"));
  ship.isFiring = keys.has("ArrowUp");
  ship.speed = Math.max(0, Math.min(220, ship.speed + seconds * (ship.isFiring ? 400 : -200)));
  ship.x = (ship.x + Math.sin(ship.heading) * ship.speed * seconds + WIDTH) % WIDTH;
  ship.y = (ship.y - Math.cos(ship.heading) * ship.speed * seconds + HEIGHT) % HEIGHT;
}

function disc(ctx, x, y, radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, TURN);
}

function drawSpace(ctx) {
  ctx.fillStyle = "#161b3d";
  ctx.fillRect(0, 0, WIDTH, HEIGHT);
  ctx.fillStyle = "#cdd6ff";
  for (let i = 1; i < 70; i++) {
    disc(ctx, (i * i * 37.3) % WIDTH, (i * 97.7) % HEIGHT, 0.5 + (i % 4) * 0.3);
    ctx.fill();
  }
  const planet = ctx.createRadialGradient(352, 78, 4, 370, 96, 48);
  planet.addColorStop(0, "#7ef0d8");
  planet.addColorStop(1, "#1f5fbf");
  ctx.fillStyle = planet;
  disc(ctx, 370, 96, 44);
  ctx.fill();
  ctx.strokeStyle = "#7ea2f0";
  ctx.lineWidth = 2;
  ctx.strokeRect(8, 8, WIDTH - 16, HEIGHT - 16);
}

function drawShip(ctx, { x, y, heading, isFiring }) {
  ctx.save();
  ctx.translate(x, y);
  ctx.rotate(heading);
  if (isFiring) {
    ctx.fillStyle = "#ff922b";
    ctx.beginPath();
    ctx.ellipse(0, 26, 7, 18, 0, 0, TURN);
    ctx.fill();
  }
  ctx.shadowColor = "#74c0fc";
  ctx.shadowBlur = 16;
  ctx.fillStyle = "white";
  ctx.beginPath();
  ctx.moveTo(0, -28);
  ctx.quadraticCurveTo(14, -6, 20, 22);
  ctx.quadraticCurveTo(0, 6, -20, 22);
  ctx.quadraticCurveTo(-14, -6, 0, -28);
  ctx.fill();
  ctx.restore();
}

export function draw(ctx, ship) {
  drawSpace(ctx);
  drawShip(ctx, ship);
  ctx.fillStyle = "white";
  ctx.font = "18px Arial";
  ctx.fillText(`Speed ${Math.round(ship.speed)}`, 22, HEIGHT - 24);
}
