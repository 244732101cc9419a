// Tests as a user would write them for a browser. Each runner's own file passes in its functions.
const { readFileSync } = require("node:fs");
const { once } = require("node:events");
const { createServer } = require("node:http");

module.exports = ({ test, expect, afterEach, mocks, ours, diff, Chart, Konva }) => {
  const RED = [255, 0, 0, 255];
  const sized = (width, height) => Object.assign(document.createElement("canvas"), { width, height });
  const pixel = (canvas, x = 0, y = 0) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
  const red = (canvas = sized(4, 3)) => {
    Object.assign(canvas.getContext("2d"), { fillStyle: "red" }).fillRect(0, 0, 99, 99);
    return canvas;
  };
  const showing = (source, target = sized(4, 3)) => {
    target.getContext("2d").drawImage(source, 0, 0);
    return target;
  };
  const blobOf = (canvas, type) => new Promise((resolve) => canvas.toBlob(resolve, type));
  const eventOf = (image) =>
    new Promise((resolve) => {
      for (const type of ["load", "error"]) image.addEventListener(type, () => resolve(type));
    });
  const loaded = async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return image;
  };

  afterEach(() => {
    mocks.useRealTimers();
    mocks.restoreAllMocks();
    document.body.innerHTML = "";
  });

  test("an element has one context, and that has the element", () => {
    document.body.innerHTML = '<canvas width="7"></canvas>';
    const canvas = document.querySelector("canvas");
    const ctx = canvas.getContext("2d");
    expect(ctx.canvas).toBe(canvas);
    expect(canvas.getContext("2d")).toBe(ctx);
    expect(ctx).toBeInstanceOf(CanvasRenderingContext2D);
    expect(canvas.getContext("webgl")).toBe(null);
    expect([pixel(red(canvas), 6, 98), pixel(canvas, 7, 0)]).toEqual([RED, [0, 0, 0, 0]]);
  });

  test.each([
    ["the property", (canvas) => Object.assign(canvas, { width: 4 }), 4],
    ["setAttribute", (canvas) => canvas.setAttribute("width", "9"), 9],
    ["removeAttribute", (canvas) => canvas.removeAttribute("width"), 300],
  ])("%s resizes and clears", (_, resize, width) => {
    const canvas = red();
    canvas.id = "kept";
    expect(pixel(canvas)).toEqual(RED);
    resize(canvas);
    expect([pixel(canvas)[3], canvas.getContext("2d").fillStyle]).toEqual([0, "#000000"]);
    expect(diff.compare(canvas, ours.createCanvas(width, 3), { strict: true }).agrees).toBe(true);
  });

  test("toBlob gives the page's Blob, which serves as a source", async () => {
    const blob = await blobOf(red());
    expect(blob).toBeInstanceOf(Blob);
    expect([blob.type, new Uint8Array(await blob.arrayBuffer())[1]]).toEqual(["image/png", 0x50]);
    expect(pixel(showing(await createImageBitmap(blob)))).toEqual(RED);
    expect(pixel(showing(await loaded(URL.createObjectURL(blob))))).toEqual(RED);
    expect([(await blobOf(red(), "image/jpeg")).type, await blobOf(sized(0, 0))]).toEqual(["image/jpeg", null]);
    expect(await new OffscreenCanvas(2, 2).convertToBlob()).toBeInstanceOf(Blob);
  });

  test("under fake timers, files and images come whether or not the timers run", async () => {
    mocks.useFakeTimers();
    const callback = mocks.fn();
    red().toBlob(callback);
    expect(callback).not.toHaveBeenCalled();
    mocks.runAllTimers();
    expect(callback).toHaveBeenCalledTimes(1);
    expect((await blobOf(red())).size).toBeGreaterThan(50);
    expect((await loaded(red().toDataURL())).width).toBe(4);
    await Object.assign(new ours.Image(), { src: red().toDataURL() }).decode();
    expect(callback).toHaveBeenCalledTimes(1);
  });

  test("the web's classes are there", () => {
    const ctx = sized(4, 4).getContext("2d");
    ctx.setTransform(new DOMMatrix().translate(2, 0));
    ctx.fill(new Path2D("M0 0h1v1h-1z"));
    ctx.putImageData(new ImageData(new Uint8ClampedArray(RED), 1), 0, 0);
    expect([pixel(ctx.canvas), pixel(ctx.canvas, 2)]).toEqual([RED, [0, 0, 0, 255]]);
    expect(ctx.getImageData(0, 0, 1, 1).data).toEqual(new Uint8ClampedArray(RED));
    expect(ctx.getTransform()).toBeInstanceOf(DOMMatrix);
  });

  test("an <img> fires once, later, and only for its last source", async () => {
    const image = document.createElement("img");
    const events = [];
    image.onload = image.onerror = ({ type, target }) => events.push([type, target.naturalWidth, target.complete]);
    image.src = "data:,broken";
    image.src = red().toDataURL();
    expect([events, image.complete, pixel(showing(image))[3]]).toEqual([[], false, 0]);
    await image.decode();
    expect(events).toEqual([["load", 4, true]]);
    image.width = 40;
    expect([image.width, image.naturalHeight, pixel(showing(image))]).toEqual([40, 3, RED]);
  });

  test.each([
    ["red.png", "load"],
    ["/in%20public.png?v=2", "load"],
    ["/missing.png", "error"],
    ["data:image/png;base64,AAAA", "error"],
  ])("markup with %s fires %s", async (src, type) => {
    document.body.innerHTML = `<img src="${src}">`;
    const image = document.querySelector("img");
    expect(await eventOf(image)).toBe(type);
    if (type === "error") expect(() => showing(image)).toThrow("broken");
    else expect(pixel(showing(image))).toEqual(RED);
  });

  test("markup loads with nothing but the document listening, and outside the document", async () => {
    const markup = () => Object.assign(document.createElement("p"), { innerHTML: '<img src="red.png">' });
    const heard = new Promise((resolve) =>
      document.addEventListener("load", ({ target }) => resolve(target), { capture: true, once: true }),
    );
    document.body.append(markup());
    expect((await heard).naturalWidth).toBe(4);
    expect(await eventOf(markup().firstChild)).toBe("load");
  });

  test("an <img> downloads", async () => {
    const server = createServer((_, response) =>
      response.setHeader("connection", "close").end(readFileSync("red.png")),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const image = await loaded(`http://127.0.0.1:${server.address().port}/a.png`).finally(() => server.close());
    expect(pixel(showing(image))).toEqual(RED);
  });

  test("elements are sources for ours, and ours for elements", async () => {
    const image = await loaded(red().toDataURL());
    const own = [red(ours.createCanvas(4, 3)), red(new OffscreenCanvas(4, 3)), await ours.loadImage("red.png")];
    for (const source of [red(), image, ...own]) {
      for (const make of [sized, ours.createCanvas, (...size) => new OffscreenCanvas(...size)]) {
        const ctx = make(9, 9).getContext("2d");
        Object.assign(ctx, { fillStyle: ctx.createPattern(source, "repeat") }).fillRect(0, 0, 9, 9);
        expect([pixel(showing(source, make(4, 3))), pixel(ctx.canvas, 8, 8)]).toEqual([RED, RED]);
      }
      expect(diff.compare(await createImageBitmap(source), source, { strict: true }).agrees).toBe(true);
    }
  });

  test("an element shows the OffscreenCanvas that it gave its control to", () => {
    const canvas = sized(4, 3);
    red(canvas.transferControlToOffscreen());
    expect(diff.compare(canvas, red(), { strict: true }).agrees).toBe(true);
    expect(canvas.toDataURL()).toBe(red().toDataURL());
    expect(() => canvas.getContext("2d")).toThrow("transferred");
  });

  test("spies see the calls, which still draw", () => {
    const canvas = sized(4, 3);
    const getContext = mocks.spyOn(HTMLCanvasElement.prototype, "getContext");
    const fillRect = mocks.spyOn(canvas.getContext("2d"), "fillRect");
    const fillStyle = mocks.spyOn(CanvasRenderingContext2D.prototype, "fillStyle", "set");
    expect(pixel(red(canvas))).toEqual(RED);
    expect(getContext).toHaveBeenCalledWith("2d");
    expect([fillRect.mock.calls, fillStyle.mock.calls]).toEqual([[[0, 0, 99, 99]], [["red"]]]);
  });

  test("record takes an element, and starts again when its attribute is set", async () => {
    const canvas = sized(4, 3);
    const recorder = diff.record(canvas);
    red(canvas).setAttribute("width", "5");
    showing(await loaded("red.png"), canvas);
    const recording = recorder.stop();
    expect(recording.calls.map(([name]) => name)).toEqual(["drawImage"]);
    const copy = sized(5, 3);
    diff.replay(recording, copy);
    expect(diff.compare(copy, canvas, { strict: true }).agrees).toBe(true);
  });

  test("text has the test's own fonts, and none of the machine's", async () => {
    const ctx = sized(4, 3).getContext("2d");
    document.fonts.add(await new FontFace("Own", "url(/blocks.woff2)").load());
    await document.fonts.ready;
    expect(Object.assign(ctx, { font: "10px Own" }).measureText("AA").width).toBe(20);
    expect(ours.configureFonts().systemFonts).toBe(false);
  });

  test("Chart.js draws", () => {
    const canvas = document.body.appendChild(sized(200, 120));
    const data = { labels: ["a"], datasets: [{ data: [3], backgroundColor: "red" }] };
    const chart = new Chart(canvas, { type: "bar", data, options: { responsive: false, animation: false } });
    expect(pixel(canvas, 110, 70)).toEqual(RED);
    chart.destroy();
  });

  test("Konva draws, and finds its shapes by their pixels", async () => {
    const container = document.body.appendChild(document.createElement("div"));
    const stage = new Konva.Stage({ container, width: 40, height: 40 });
    const disc = new Konva.Circle({ x: 20, y: 20, radius: 9, fill: "red" });
    stage.add(new Konva.Layer().add(disc, new Konva.Image({ image: await loaded("red.png") }))).draw();
    const canvas = container.querySelector("canvas");
    expect([pixel(canvas, 20, 20), pixel(canvas), pixel(canvas, 38, 38)[3]]).toEqual([RED, RED, 0]);
    expect(stage.getIntersection({ x: 20, y: 20 })).toBe(disc);
    stage.destroy();
  });
};
