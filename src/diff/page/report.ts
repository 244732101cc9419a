// The script of the HTML report. Nothing from a scene is ever parsed as markup.
import type { Entry, Report } from "../report/entry.ts";

type Pictures = NonNullable<Entry["pictures"]>;
type Shown = "actual" | "expected" | "heat";

/** The zoom shows this many pixels either side of the chosen one, each as a square. */
const [REACH_X, REACH_Y, SQUARE] = [9, 5, 20];
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const all = <Found extends HTMLElement>(root: ParentNode, selector: string): Found[] => [
  ...root.querySelectorAll<Found>(selector),
];
const setText = (root: ParentNode, selector: string, text: string): void => {
  for (const element of all(root, selector)) element.textContent = text;
};
const fromTemplate = <Root extends HTMLElement>(id: string): Root =>
  document.importNode(all<HTMLTemplateElement>(document, `#${id}`)[0].content, true).firstElementChild as Root;

const report: Report = JSON.parse(all(document, "#report")[0].textContent ?? "");

function pixelOf(image: HTMLImageElement, x: number, y: number): number[] {
  const context = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, -x, -y);
  return [...context.getImageData(0, 0, 1, 1).data];
}

function zoomTo(views: HTMLElement, x: number, y: number): void {
  const imageOf = (shown: string | undefined) => all<HTMLImageElement>(views, `img[data-show=${shown}]`)[0];
  for (const canvas of all<HTMLCanvasElement>(views, ".zoom")) {
    Object.assign(canvas, { width: (2 * REACH_X + 1) * SQUARE, height: (2 * REACH_Y + 1) * SQUARE });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    Object.assign(context, { imageSmoothingEnabled: false, strokeStyle: "#f0f", lineWidth: 2 / SQUARE });
    context.scale(SQUARE, SQUARE);
    context.drawImage(imageOf(canvas.dataset.show), REACH_X - x, REACH_Y - y);
    context.strokeRect(REACH_X, REACH_Y, 1, 1);
  }
  const [ours, theirs] = [pixelOf(imageOf("actual"), x, y), pixelOf(imageOf("expected"), x, y)];
  const rows = [ours, theirs, ours.map((level, i) => level - theirs[i])];
  for (const [i, row] of all(views, "tbody tr").entries()) {
    const cells = rows[i].map((level) => Object.assign(document.createElement("td"), { textContent: level }));
    row.replaceChildren(row.children[0], ...cells);
  }
  setText(views, ".position", `(${x}, ${y})`);
}

async function showPictures(scene: HTMLElement, pictures: Pictures): Promise<void> {
  const { width, height } = pictures;
  const views = scene.appendChild(fromTemplate("views"));
  setText(views, ".reference", report.reference);
  const decoding = all<HTMLImageElement>(views, "img").map(async (image) => {
    image.src = `data:image/png;base64,${pictures[image.dataset.show as Shown]}`;
    await image.decode();
    image.style.width = `${(100 * image.naturalWidth) / width}%`;
  });

  let { x, y } = pictures.focus;
  const moveTo = (toX: number, toY: number): void => {
    [x, y] = [Math.min(Math.max(Math.floor(toX), 0), width - 1), Math.min(Math.max(Math.floor(toY), 0), height - 1)];
    zoomTo(views, x, y);
  };
  for (const frame of all(views, ".frame")) {
    frame.style.aspectRatio = `${width} / ${height}`;
    frame.tabIndex = 0;
    frame.onpointermove = ({ clientX, clientY }) => {
      const box = frame.getBoundingClientRect();
      moveTo(((clientX - box.x) * width) / box.width, ((clientY - box.y) * height) / box.height);
    };
    frame.onkeydown = (event) => {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      moveTo(x + ARROWS[event.key][0], y + ARROWS[event.key][1]);
    };
  }
  const [slider] = all<HTMLInputElement>(views, ".swipe input");
  slider.oninput = () => views.style.setProperty("--swipe", `${slider.value}%`);
  await Promise.all(decoding);
  moveTo(x, y);
}

function showScene({ name, verdict, lines, pictures }: Entry, index: number): HTMLElement {
  const scene = fromTemplate<HTMLDetailsElement>("scene");
  scene.className = verdict;
  setText(scene, ".verdict", verdict);
  setText(scene, ".name", name);
  setText(scene, ".headline", lines[0]);
  setText(scene, ".lines", lines.slice(1).join("\n"));
  // Pictures are decoded when their scene is first opened.
  if (pictures) scene.addEventListener("toggle", () => showPictures(scene, pictures), { once: true });
  scene.open = verdict !== "agrees" || index === 0;
  return scene;
}

const count = (verdict: string): number => report.entries.filter((entry) => entry.verdict === verdict).length;
setText(
  document,
  "#totals",
  `Against ${report.reference}. Differ: ${count("differs")}. Errors: ${count("error")}. Agree: ${count("agrees")}. ` +
    "Point at a picture to zoom in; the arrow keys move by a pixel.",
);
all(document, "main")[0].append(...report.entries.map(showScene));
