// What the module imports from JavaScript.

/** Throws an error that says that the paths are too complex. */
export declare function refuse(): void;

/** Shewchuk's orientation test, for the few cases that floating point leaves in doubt. */
export declare function orient(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64;
