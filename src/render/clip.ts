export interface Clip {
  readonly parent: Clip | null;
}
