export interface Options {
  only: RegExp;
  seed: number;
  /** Each suite has its own default. */
  rounds: number | undefined;
  rivals: string[];
  /** Those that were wanted and are not installed. */
  missingRivals: string[];
  /** A folder in which node-canvas, and perhaps other rivals, are installed. */
  peers: string | undefined;
  /** The root of another build of this package, for the start-up suite. */
  baseline: string | undefined;
  cards: number;
  gammaCorrect: boolean;
}

/** Prints its table, and resolves to whether all of our results count and are within their bounds. */
export type Suite = (options: Options) => Promise<boolean>;

/** The cases that `--only` selects. */
export const selected = <T>(cases: Record<string, T>, { only }: Options): [string, T][] =>
  Object.entries(cases).filter(([name]) => only.test(name));
