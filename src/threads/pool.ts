// The workers. They start once the work done without them would have paid for it, and are shared by every canvas.
import { compileAsset } from "../platform/assets.ts";
import { platform } from "../platform/index.ts";
import type { ThreadHost, WorkerThread } from "../platform/threads.ts";
import type { Order, Report } from "./order.ts";
import { MOST_BY_DEFAULT, threadSettings } from "./settings.ts";

/** About what starting one costs, in milliseconds. */
const START_COST = 20;
/** After this many have died or failed to start, no more are tried. */
const MOST_LOSSES = 4;
/** In milliseconds. One that has said nothing by then counts as lost, so that no promise waits for ever. */
const LONGEST_START = 5000;

export interface Customer {
  take(report: Exclude<Report, string>): void;
  /** A worker has gone, perhaps with one of the customer's windows. */
  onLoss(): void;
}

interface Member {
  readonly thread: WorkerThread;
  readonly modules: Set<string>;
  readonly startTimer: ReturnType<typeof setTimeout>;
}

const members: Member[] = [];
const customers = new Map<number, Customer>();
let awaitedCount = 0;
let unaidedCost = 0;
let hasSeenFrame = false;
let wasRefused = false;
let losses = 0;

/** A caller that blocks takes windows itself, and so one of the cores. Idle workers past a lowered limit are let go. */
function mostWorkers(isAwaited: boolean): number {
  const host = platform.threads?.();
  if (!host) return 0;
  const limit = threadSettings.maxWorkers ?? host.presetMaxWorkers();
  const cores = Math.min(host.cores(), MOST_BY_DEFAULT);
  while (members.length > (limit ?? cores) && customers.size === 0) dismiss(members[members.length - 1]);
  return limit ?? cores - (isAwaited ? 0 : 1);
}

/** Asking the host loads Node's threads and streams, 5 ms that a program with one light picture need not spend. */
export function mayHire(isAwaited: boolean): boolean {
  const isFirst = !hasSeenFrame;
  hasSeenFrame = true;
  wasRefused = !isFirst && mostWorkers(isAwaited) === 0;
  return !wasRefused;
}

/** Whether the last frame that asked could have no worker, whatever it cost. */
export const isWorkingAlone = (): boolean => wasRefused;

/** How many workers will take work of this cost, which is at most `wanted`. */
export function hireWorkers(cost: number, wanted: number, isAwaited: boolean): number {
  const isTooSoon = members.length === 0 && unaidedCost + cost < START_COST;
  const count = isTooSoon ? wanted : Math.min(wanted, mostWorkers(isAwaited));
  if (members.length < count) unaidedCost += cost;
  for (; members.length < count && unaidedCost >= START_COST && losses < MOST_LOSSES; unaidedCost -= START_COST) {
    try {
      members.push(startMember(platform.threads?.() as ThreadHost));
    } catch {
      losses++;
    }
  }
  return Math.min(count, members.length);
}

function startMember(host: ThreadHost): Member {
  const onEnd = (): void => {
    if (!members.includes(member)) return;
    losses++;
    dismiss(member);
    for (const customer of [...customers.values()]) customer.onLoss();
  };
  const thread = host.startWorker({ onMessage: (report) => receive(member, report as Report), onEnd });
  const startTimer = setTimeout(() => collectFrom(member) || onEnd(), LONGEST_START);
  const member = { thread, modules: new Set<string>(), startTimer };
  startTimer.unref?.();
  thread.keepProcessAlive(awaitedCount > 0);
  return member;
}

function dismiss(member: Member): void {
  members.splice(members.indexOf(member), 1);
  clearTimeout(member.startTimer);
  member.thread.stop();
}

function receive(member: Member, report: Report): void {
  if (report === "ready") clearTimeout(member.startTimer);
  else customers.get(report.id)?.take(report);
}

/** Returns whether it had said anything. */
function collectFrom(member: Member): boolean {
  let count = 0;
  for (let report = member.thread.take(); report; report = member.thread.take(), count++) {
    receive(member, report as Report);
  }
  return count > 0;
}

/** Hands over the reports that have come, without waiting for the event loop. */
export function collectReports(): void {
  for (const member of [...members]) collectFrom(member);
}

/** Sends the order to `count` workers. The customer hears from them until `withdraw`. */
export function place(
  order: Omit<Order, "modules">,
  needs: readonly string[],
  count: number,
  customer: Customer,
): void {
  customers.set(order.id, customer);
  for (const { thread, modules: had } of members.slice(0, count)) {
    const lacking = needs.filter((name) => !had.has(name));
    thread.post({ ...order, modules: Object.fromEntries(lacking.map((name) => [name, compileAsset(name)])) });
    for (const name of lacking) had.add(name);
  }
}

export function withdraw(id: number): void {
  customers.delete(id);
}

/** The process stays alive while any promise waits for a worker. */
export function countAwaited(change: 1 | -1): void {
  awaitedCount += change;
  for (const { thread } of members) thread.keepProcessAlive(awaitedCount > 0);
}

export const awaitedOrders = (): number => awaitedCount;

/** How many orders the workers have yet to finish. */
export function backlog(): number {
  collectReports();
  return customers.size;
}
