/** One scene, as the report's page gets it. */
export interface Entry {
  readonly name: string;
  readonly verdict: "agrees" | "differs" | "error";
  readonly lines: readonly string[];
  /** Worse scenes have more. */
  readonly score: number;
  /** None after an error. The three pictures are PNG files in base64. */
  readonly pictures?: {
    readonly width: number;
    readonly height: number;
    readonly actual: string;
    readonly expected: string;
    readonly heat: string;
    /** Where the zoom starts. */
    readonly focus: { readonly x: number; readonly y: number };
  };
}

export interface Report {
  /** What exact-canvas was compared with. */
  readonly reference: string;
  readonly entries: readonly Entry[];
}
