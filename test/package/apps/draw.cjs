const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><path d="M0 0H20V20H0" fill="red"/></svg>';

/** Text and an image of each format, which between them need most lazy modules and assets. Resolves to a PNG. */
module.exports = async function draw({ createCanvas, loadImage }) {
  const canvas = createCanvas(120, 60);
  const ctx = canvas.getContext("2d");
  ctx.font = "bold 30px sans-serif";
  ctx.fillText("Hello א", 4, 30);

  const tile = createCanvas(20, 20).getContext("2d");
  tile.fillStyle = "oklch(from red l c h)";
  tile.fillRect(0, 0, 20, 20);
  const files = [tile.canvas.toDataURL(), tile.canvas.toBuffer("image/jpeg"), await tile.canvas.encode("webp"), SVG];
  for (const [i, file] of files.entries()) ctx.drawImage(await loadImage(file), 30 * i, 40);

  const chunks = [];
  for await (const chunk of canvas.createPNGStream()) chunks.push(chunk);
  return Buffer.concat(chunks);
};
