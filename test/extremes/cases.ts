// Extreme but legal input, each beside a plain way to draw the same picture on a 256×256 canvas.

const TURN = 2 * Math.PI;
const everything = (c) => c.fillRect(0, 0, 256, 256);
const band = (c) => c.fillRect(0, 123, 256, 10);

function polyline(c, ...coordinates) {
  c.beginPath();
  for (let i = 0; i < coordinates.length; i += 2) c.lineTo(coordinates[i], coordinates[i + 1]);
}

function strokeLine(c, settings, ...coordinates) {
  Object.assign(c, { lineWidth: 10 }, settings);
  polyline(c, ...coordinates);
  c.stroke();
}

function fillPolygon(c, ...coordinates) {
  polyline(c, ...coordinates);
  c.fill();
}

function circle(c, x, y, radius) {
  c.beginPath();
  c.arc(x, y, radius, 0, TURN);
}

function spokes(c, count, radius) {
  c.beginPath();
  for (let i = 0; i < count; i++) {
    const [dx, dy] = [radius * Math.cos((Math.PI * i) / count), radius * Math.sin((Math.PI * i) / count)];
    c.moveTo(128 - dx, 128 - dy);
    c.lineTo(128 + dx, 128 + dy);
  }
}

function checkerPattern(c, createCanvas) {
  const tile = createCanvas(2, 2).getContext("2d");
  tile.fillRect(0, 0, 1, 1);
  tile.fillRect(1, 1, 1, 1);
  return c.createPattern(tile.canvas, "repeat");
}

const half = (draw) => (c) => draw(Object.assign(c, { globalAlpha: 0.5 }));

/** Each is [the extreme drawing, the plain one]. */
export const EXTREMES = {
  "a rectangle out to 1e300": [(c) => c.fillRect(-1e300, 123, 2e300, 10), band],
  "a triangle out to 1e300": [
    (c) => fillPolygon(c, -1e300, -1e300, 1e300, 1e300, -1e300, 1e300),
    (c) => fillPolygon(c, 0, 0, 256, 256, 0, 256),
  ],
  "a wedge from the canvas to 1e300": [
    (c) => fillPolygon(c, 20, 30, 1e300, 5e299, 20, 1e300),
    (c) => fillPolygon(c, 20, 30, 620, 330, 20, 330),
  ],
  "a slanted line out to 1e300": [
    (c) => strokeLine(c, {}, -1e300, -1e300, 1e300, 1e300),
    (c) => strokeLine(c, {}, -50, -50, 300, 300),
  ],
  "a line from the canvas to 1e300": [
    (c) => strokeLine(c, {}, 20, 30, 1e300, 5e299),
    (c) => strokeLine(c, {}, 20, 30, 620, 330),
  ],
  "a curve with controls at 1e300": [
    (c) => {
      polyline(c, 100, 100);
      c.bezierCurveTo(1e300, 100, 100, 1e300, 100, 100);
      c.fill();
      c.stroke();
    },
    (c) => {
      fillPolygon(c, 100, 100, 900, 100, 100, 900);
      strokeLine(c, { lineWidth: 1 }, 100, 100, 900, 100, 100, 900, 100, 100);
    },
  ],
  "a circle of radius 1e300": [(c) => [circle(c, 0, 0, 1e300), c.fill()], everything],
  "the rim of a circle of radius 1e9": [
    (c) => [circle(c, 128, 128 + 1e9, 1e9), Object.assign(c, { lineWidth: 10 }).stroke()],
    band,
  ],
  "a pen 1e300 wide": [(c) => strokeLine(c, { lineWidth: 1e300 }, 128, 123, 128, 133), band],
  "a round pen 1e300 wide on a curve": [
    (c) => {
      polyline(Object.assign(c, { lineWidth: 1e300, lineCap: "round" }), 10, 10);
      c.bezierCurveTo(300, 10, -50, 200, 200, 200);
      c.stroke();
    },
    everything,
  ],
  "the hole left by a pen 2e9 wide": [
    (c) => [circle(c, 128, 128, 1e9), Object.assign(c, { lineWidth: 2e9 - 100 }).stroke()],
    (c) => [circle(c, 128, 128, 250), Object.assign(c, { lineWidth: 400 }).stroke()],
  ],
  "a dashed line 1e12 long": [
    (c) => [c.setLineDash([6, 2]), strokeLine(c, {}, -1e12, 128, 1e12, 128)],
    (c) => [c.setLineDash([6, 2]), strokeLine(c, {}, 0, 128, 256, 128)],
  ],
  "a dashed line from the canvas to 1e300": [
    (c) => [c.setLineDash([6, 2]), strokeLine(c, {}, 0, 128, 1e300, 128)],
    (c) => [c.setLineDash([6, 2]), strokeLine(c, {}, 0, 128, 256, 128)],
  ],
  "a dashed line 1e12 long with a pen 1e9 wide": [
    (c) => [c.setLineDash([6, 2]), strokeLine(c, { lineWidth: 1e9 }, 0, 128, 1e12, 128)],
    (c) => [c.setLineDash([6, 2]), strokeLine(c, { lineWidth: 300 }, 0, 128, 256, 128)],
  ],
  "a dashed circle of radius 1e9": [
    (c) => [
      c.setLineDash([6, 2]),
      c.arc(0, 128 + 1e9, 1e9, -TURN / 4, TURN / 2),
      Object.assign(c, { lineWidth: 10 }).stroke(),
    ],
    (c) => [c.setLineDash([6, 2]), strokeLine(c, {}, 0, 128, 256, 128)],
  ],
  "dashes of a fiftieth of a pixel": [
    (c) => [c.setLineDash([0.02]), strokeLine(c, {}, -1e6, 128, 1e6, 128)],
    half(band),
  ],
  "dashes of 1e-9 pixels": [(c) => [c.setLineDash([1e-9]), strokeLine(c, {}, -1e6, 128, 1e6, 128)], half(band)],
  "round dots a twentieth of a pixel apart": [
    (c) => [c.setLineDash([0, 0.05]), strokeLine(c, { lineCap: "round" }, -1e6, 128, 1e6, 128)],
    band,
  ],
  "a transform that shrinks by 1e-200": [
    (c) => [c.scale(1e-200, 1e-200), strokeLine(c, { lineWidth: 1e201 }, 0, 128e200, 256e200, 128e200)],
    band,
  ],
  "a transform that is nearly flat": [
    (c) => [c.scale(1, 1e-12), strokeLine(c, { lineWidth: 1e13 }, 0, 128e12, 256, 128e12)],
    band,
  ],
  "dashes under a transform that flattens them": [
    (c) => [c.scale(1e-9, 1), c.setLineDash([1]), strokeLine(c, {}, 0, 128, 256e9, 128)],
    half(band),
  ],
  "a pattern shrunk a millionfold": [
    (c, createCanvas) => {
      Object.assign(c, { imageSmoothingQuality: "high", fillStyle: checkerPattern(c, createCanvas) });
      c.scale(1e-6, 1e-6);
      c.fillRect(0, 0, 256e6, 256e6);
    },
    half(everything),
  ],
  "20,000 edges through one point": [(c) => [spokes(c, 10_000, 200), c.stroke()], everything],
  "30,000 nested saves with clips": [
    (c) => {
      for (let i = 0; i < 30_000; i++) {
        c.save();
        circle(c, 128, 128, 150 + (i % 7));
        c.clip();
        c.fillRect(0, 123, 256, 10);
      }
      for (let i = 0; i < 30_000; i++) {
        c.fillRect(0, 123, 256, 10);
        c.restore();
      }
    },
    band,
  ],
  "a shadow cast from 1e15 away": [
    (c) => Object.assign(c, { shadowColor: "black", shadowOffsetX: 1e15 }).fillRect(-1e15, 123, 256, 10),
    band,
  ],
  "a blur of 1e300": [
    (c) =>
      Object.assign(c, { filter: "blur(1e300px)", shadowColor: "black", shadowBlur: 1e300 }).fillRect(
        -1e9,
        -1e9,
        2e9,
        2e9,
      ),
    everything,
  ],
  "an image stretched to 1e300": [
    (c, createCanvas) => {
      const image = createCanvas(1, 1).getContext("2d");
      image.fillRect(0, 0, 1, 1);
      c.drawImage(image.canvas, 0, 123, 1e300, 10);
    },
    band,
  ],
};
