import { backdrop, seededRandom } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const random = seededRandom(7);
  backdrop(ctx);
  for (let i = 0; i < 30; i++) ctx.lineTo(192 * random(), 128 * random());
  ctx.fillStyle = "darkslateblue";
  ctx.fill("evenodd");
}
