// A worker's side. It keeps nothing between orders but caches, so nothing is lost with it.
import { installPlatform, platform } from "../platform/index.ts";
import type { Part } from "./frame.ts";
import { Board, claimWindow, makeWindow, type Order, type Report } from "./order.ts";
import { withUnpacked } from "./unpack.ts";

/** Returns what takes the orders. */
export function startServing(send: (report: Report) => void): (order: Order) => void {
  const modules: Record<string, WebAssembly.Module> = {};
  installPlatform({ ...platform, compiledAsset: (name) => modules[name] });
  send("ready");
  return (order) => {
    Object.assign(modules, order.modules);
    // Until it has a window, it must not look at the frame: the memory may be another order's by now.
    let window = claimWindow(order);
    const report = (result: { part?: Part }): void => {
      send({ id: order.id, window: window as number, ...result });
      Atomics.add(order.board, Board.Reports, 1);
      Atomics.notify(order.board, Board.Reports);
    };
    if (window === undefined) return;
    try {
      withUnpacked(order.frame, (frame) => {
        for (; window !== undefined; window = claimWindow(order)) report({ part: makeWindow(frame, order, window) });
      });
    } catch {
      // The caller makes the window itself, and so gets the error if there is one.
      if (window !== undefined) report({});
      for (window = claimWindow(order); window !== undefined; window = claimWindow(order)) report({});
    }
  };
}
