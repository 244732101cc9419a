// What the kernel imports from JavaScript, which owns the heap.

/** Moves a block to a larger one, keeping its bytes. Address 0 stands for no block yet. */
export declare function reallocate(address: usize, bytes: usize, newBytes: usize): usize;

/** Throws an error that names the `Limit`. */
export declare function refuse(limit: i32): void;
