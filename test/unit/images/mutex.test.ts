import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Mutex, pause } from "../../../worker/images/mutex.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it("runs one piece of work at a time, and goes on after one fails", async () => {
  const turns = new Mutex();
  const events: string[] = [];
  const work = async (fails: boolean): Promise<void> => {
    events.push("start");
    await pause(100);
    events.push("end");
    if (fails) throw new Error("Failed");
  };
  const outcomes = Promise.allSettled([true, false, false].map((fails) => turns.runExclusive(() => work(fails))));
  await vi.runAllTimersAsync();
  expect((await outcomes).map(({ status }) => status)).toEqual(["rejected", "fulfilled", "fulfilled"]);
  expect(events.join(" ")).toBe("start end start end start end");
});

it("does not wait for ever on a request that the platform has ended", async () => {
  const turns = new Mutex();
  void turns.runExclusive(() => new Promise(() => {}));
  const next = turns.runExclusive(async () => "done");
  await vi.runAllTimersAsync();
  expect(await next).toBe("done");
});

it("takes over within 3 seconds from a request whose timers have died with it, and never from a live one", async () => {
  const turns = new Mutex();
  const hang = () => new Promise(() => {});
  const work = vi.fn(async () => {});
  void turns.runExclusive(hang);
  void turns.runExclusive(work);
  await vi.advanceTimersByTimeAsync(20_000);
  expect(work).not.toHaveBeenCalled();

  const now = Date.now();
  vi.clearAllTimers().setSystemTime(now);
  void turns.runExclusive(work);
  await vi.advanceTimersByTimeAsync(3000);
  expect(work).toHaveBeenCalledOnce();
});
