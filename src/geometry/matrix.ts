import { cos, hypot, sin } from "../support/portable-math.ts";

/** An immutable affine transform: x′ = ax + cy + e, y′ = bx + dy + f. */
export class Matrix {
  static {
    // V8 would take the fields for whole numbers, and recompile all their users at the first fraction.
    new Matrix(0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
  }

  static readonly IDENTITY = new Matrix(1, 0, 0, 1, 0, 0);

  declare readonly a: number;
  declare readonly b: number;
  declare readonly c: number;
  declare readonly d: number;
  declare readonly e: number;
  declare readonly f: number;

  constructor(a: number, b: number, c: number, d: number, e: number, f: number) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
  }

  /** The transform that applies `inner` first and then this one. */
  multiply(inner: Matrix): Matrix {
    const { a, b, c, d } = this;
    return new Matrix(
      a * inner.a + c * inner.b,
      b * inner.a + d * inner.b,
      a * inner.c + c * inner.d,
      b * inner.c + d * inner.d,
      this.mapX(inner.e, inner.f),
      this.mapY(inner.e, inner.f),
    );
  }

  translate(x: number, y: number): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.mapX(x, y), this.mapY(x, y));
  }

  scale(x: number, y: number): Matrix {
    return new Matrix(this.a * x, this.b * x, this.c * y, this.d * y, this.e, this.f);
  }

  rotate(angle: number): Matrix {
    const sine = sin(angle);
    const cosine = cos(angle);
    return this.multiply(new Matrix(cosine, sine, -sine, cosine, 0, 0));
  }

  /** This transform, followed by a move in the space it maps to. */
  offset(x: number, y: number): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.e + x, this.f + y);
  }

  /** Null when the transform collapses the plane or is not finite. */
  invert(): Matrix | null {
    // Scaling first keeps the determinant in range.
    const size = Math.max(Math.abs(this.a), Math.abs(this.b), Math.abs(this.c), Math.abs(this.d));
    const unit = size > 1e100 || size < 1e-100 ? size : 1;
    const determinant = ((this.a / unit) * (this.d / unit) - (this.b / unit) * (this.c / unit)) * unit;
    const a = this.d / unit / determinant;
    const b = -this.b / unit / determinant;
    const c = -this.c / unit / determinant;
    const d = this.a / unit / determinant;
    const inverse = new Matrix(a, b, c, d, -(a * this.e + c * this.f), -(b * this.e + d * this.f));
    return inverse.isFinite ? inverse : null;
  }

  mapX(x: number, y: number): number {
    return this.a * x + this.c * y + this.e;
  }

  mapY(x: number, y: number): number {
    return this.b * x + this.d * y + this.f;
  }

  get isFinite(): boolean {
    return this.a * 0 + this.b * 0 + this.c * 0 + this.d * 0 + this.e * 0 + this.f * 0 === 0;
  }

  get isInvertible(): boolean {
    const size = Math.abs(this.a * this.d - this.b * this.c);
    return (size > 1e-100 && size < 1e100 && this.isFinite) || this.invert() !== null;
  }

  /** Whether upright rectangles stay upright. */
  get keepsAxes(): boolean {
    return (this.b === 0 && this.c === 0) || (this.a === 0 && this.d === 0);
  }

  /** How long a unit step along x becomes. */
  get scaleX(): number {
    return hypot(this.a, this.b);
  }

  get scaleY(): number {
    return hypot(this.c, this.d);
  }
}
