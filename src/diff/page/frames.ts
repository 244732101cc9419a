// The page that Firefox opens. It asks for one job after another, and has each drawn in the frame that the job names.
import { type FrameJob, JOB_PATH, PAGE_GLOBAL } from "../protocol.ts";

const frames = new Map<number, HTMLIFrameElement>();

async function frameFor(id: number): Promise<HTMLIFrameElement> {
  const known = frames.get(id);
  if (known) return known;
  const frame = Object.assign(document.createElement("iframe"), { src: "/" });
  frames.set(id, frame);
  await new Promise((onload) => document.documentElement.append(Object.assign(frame, { onload })));
  return frame;
}

async function work(): Promise<never> {
  for (let body = ""; ; ) {
    const { frame, open, request }: FrameJob = await (await fetch(JOB_PATH, { method: "POST", body })).json();
    for (const [id, element] of frames) if (!open.includes(id) && frames.delete(id)) element.remove();
    body = await Reflect.get((await frameFor(frame)).contentWindow as Window, PAGE_GLOBAL).answer(request);
  }
}

work();
