export interface Surface {
  readonly width: number;
  readonly height: number;
}
