import { withDeadline } from "../deadline.ts";
import { type DrawRequest, type DrawResponse, type Shot, unpack } from "../protocol.ts";

/** A page or a process in which scenes run, one at a time. */
export interface Room {
  /** Resolves to the JSON of a `DrawResponse`, or of `{ error }`. */
  answer(request: DrawRequest): Promise<string>;
  /** Works even while a scene is busy for ever. */
  close(): Promise<void>;
}

/** A way to have another renderer draw. */
export interface Driver {
  readonly name: string;
  /** Throws if no scene could be drawn, as when the renderer is not installed. */
  start(): Promise<unknown>;
  open(): Promise<Room>;
  close(): Promise<void>;
}

export interface Drawing {
  readonly shots: Shot[];
  readonly calls: string[];
}

/** The renderer that exact-canvas is compared with. */
export class Reference {
  readonly driver: Driver;
  /** The seconds that it gets for one drawing. */
  readonly #timeout: number;
  #shared: Room | undefined;

  constructor(driver: Driver, timeout: number) {
    this.driver = driver;
    this.#timeout = timeout;
  }

  /**
   * Scenes share a room, as they share our own process. A request with stops draws a scene again, so it gets a new room,
   * where the scene's modules start afresh.
   */
  async draw(request: DrawRequest): Promise<Drawing> {
    const isScene = "moduleUrl" in request.source;
    const needsOwnRoom = request.stops !== undefined && isScene;
    const room = (needsOwnRoom ? undefined : this.#shared) ?? (await this.driver.open());
    if (!needsOwnRoom) this.#shared = room;
    // Each picture along the way may cost as much as the finished one.
    const seconds = this.#timeout * Math.max(request.stops?.length ?? 1, 1);
    try {
      const response: DrawResponse & { error?: string } = JSON.parse(await withDeadline(room.answer(request), seconds));
      if (response.error !== undefined) throw new Error(response.error);
      const shots = response.shots.map(({ picture, supersampled }) => ({
        picture: unpack(picture),
        supersampled: supersampled && unpack(supersampled),
      }));
      return { shots, calls: response.calls };
    } catch (error) {
      // It may have crashed, or be busy for ever.
      if (room === this.#shared) this.#shared = undefined;
      const { message } = error as Error;
      const mayNeedNode = isScene && /not available|not defined|module|import/i.test(message);
      const hint = mayNeedNode ? "\nFor a scene that only runs in exact-canvas, give --replay." : "";
      throw new Error(`The scene failed in ${this.driver.name}: ${message}${hint}`, { cause: error });
    } finally {
      if (room !== this.#shared) await room.close();
    }
  }
}
