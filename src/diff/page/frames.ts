// The page that Firefox opens. It asks for one job after another, and has each drawn in the frame that the job names.
import { type FrameJob, JOB_PATH, PAGE_GLOBAL } from "../protocol.ts";

const RETRY_MILLISECONDS = 100;

const frames = new Map<number, HTMLIFrameElement>();

async function frameFor(id: number): Promise<HTMLIFrameElement> {
  const known = frames.get(id);
  if (known) return known;
  const frame = Object.assign(document.createElement("iframe"), { src: "/" });
  frames.set(id, frame);
  await new Promise((onload) => document.documentElement.append(Object.assign(frame, { onload })));
  return frame;
}

/** Firefox drops a waiting request when it thinks that the network has changed, so it is made again. */
async function nextJob(done: number, body: string): Promise<FrameJob> {
  for (;;) {
    try {
      return await (await fetch(`${JOB_PATH}?done=${done}`, { method: "POST", body })).json();
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

async function work(): Promise<never> {
  for (let [done, answer] = [0, ""]; ; ) {
    const { number, frame, open, request } = await nextJob(done, answer);
    for (const [id, element] of frames) if (!open.includes(id) && frames.delete(id)) element.remove();
    answer = await Reflect.get((await frameFor(frame)).contentWindow as Window, PAGE_GLOBAL).answer(request);
    done = number;
  }
}

work();
