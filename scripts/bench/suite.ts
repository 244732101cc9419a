export interface Options {
  only: RegExp;
  seed: number;
  /** Each suite has its own default. */
  rounds: number | undefined;
  rivals: string[];
  /** A folder in which node-canvas is installed. */
  peers: string | undefined;
  cards: number;
  gammaCorrect: boolean;
}

/** Prints its table, and resolves to whether all of our results count. */
export type Suite = (options: Options) => Promise<boolean>;

/** The cases that `--only` selects. */
export const selected = <T>(cases: Record<string, T>, { only }: Options): [string, T][] =>
  Object.entries(cases).filter(([name]) => only.test(name));
