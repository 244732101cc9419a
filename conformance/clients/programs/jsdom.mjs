/** What a page does with its elements: sizes them, draws one on another, and goes through <img> and Blob. */
async function draw(document) {
  const stamp = document.createElement("canvas");
  stamp.setAttribute("width", "20");
  stamp.height = 20.7;
  Object.assign(stamp.getContext("2d"), { fillStyle: "seagreen" }).fillRect(2, 2, 12, 12);

  const image = document.createElement("img");
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: stamp.toDataURL() }));
  const blob = await new Promise((resolve) => stamp.toBlob(resolve, "image/jpeg", 0.8));

  const canvas = document.createElement("canvas");
  const ctx = canvas.getContext("2d");
  ctx.fillRect(0, 0, 300, 150);
  canvas.width = 420;
  ctx.fillStyle = ctx.createPattern(stamp, "repeat-x");
  ctx.fillRect(0, 0, 420, 150);
  ctx.drawImage(image, 10, 30, 60, 60);
  ctx.drawImage(stamp, 90, 50);
  ctx.putImageData(ctx.getImageData(10, 30, 60, 60), 130, 30);
  Object.assign(ctx, { fillStyle: "navy", font: "28px Arimo" });
  ctx.fillText(`${ctx.canvas === canvas} ${image.naturalWidth}×${image.naturalHeight} ${blob.type}`, 10, 130);
  return canvas.toDataURL();
}

export const inBrowser = () => draw(document);

export async function inNode() {
  const { JSDOM } = await import("jsdom");
  return draw(new JSDOM("", { resources: "usable" }).window.document);
}
