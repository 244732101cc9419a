// Every number that decides when commands are played, and on which threads. They steer only speed and memory, and never
// a pixel. Times are in milliseconds, as measured on one core of a server.

const KIBIBYTE = 2 ** 10;
const MEBIBYTE = 2 ** 20;

// Whether a sheet's commands wait at all, by the size of its pixels.

/** A smaller sheet is drawn faster than its commands are kept. */
export const LEAST_DEFERRED_BYTES = 256 * KIBIBYTE;
/** A larger one can run out of memory, and that error belongs to the call that draws. */
export const MOST_DEFERRED_BYTES = 256 * MEBIBYTE;

// How long they wait.

/** Commands take at most as much memory as the pixels would, and at most this. */
export const MOST_WAITING_BYTES = 16 * MEBIBYTE;
/** The pictures that they hold may be ones that the program is done with, so those are bounded too. */
export const MOST_WAITING_PICTURE_BYTES = 32 * MEBIBYTE;
/** More pixels than this, once they exist, are not worth copying to workers. Commands then wait only as a short list. */
export const MOST_HANDED_BYTES = 6 * MEBIBYTE;
export const SHORT_LIST_BYTES = 256 * KIBIBYTE;

// Windows.

/** The kernel's bands and a long path's slabs lie at multiples of this, so that a cut there repeats neither. */
export const LEAST_BAND_ROWS = 64;
/** A window of this size stays in a core's own cache, and takes little fresh memory. It is cut there if that is cheap. */
export const SMALL_WINDOW_BYTES = 0.75 * MEBIBYTE;
/** One that is larger than this leaves the shared cache too, which is worth a dearer cut. */
export const WINDOW_BYTES = 4 * MEBIBYTE;
/** An outline or a blur is made again in each window that it reaches. That may add this share to a window's cost. */
export const MOST_REPEATED_SHARE = 0.5;
/** The same, for a cut that only keeps a window small, or evens out the threads' work. */
export const MOST_SPARE_SHARE = 0.05;

// Workers.

/**
 * A worker is woken for no less work than this. An awaiting caller only wants its event loop back. A blocked one must
 * also win back what a second thread costs: its code is compiled again, and two cores are often two halves of one.
 */
export const LEAST_SHARE = { awaited: 0.5, blocking: 2.5, pixels: 7 };
/** A frame waits for a new worker only if it has this much work for it. Otherwise workers start once it is done. */
export const START_COST = { awaited: 5, blocking: 60 };
/** Copying bytes between threads, while they are few enough to be in a cache, and beyond. */
export const PER_CACHED_BYTE = 2e-7;
export const PER_FRESH_BYTE = 2e-6;
export const MOST_CACHED_BYTES = 12 * MEBIBYTE;
/** With this much shared memory in unfinished jobs, an awaited file is made within the call, which slows a greedy loop. */
export const MOST_HELD_BYTES = 128 * MEBIBYTE;
/** Canvases that are drawn on and dropped must not pile up commands faster than the workers play them. */
export const MOST_BACKLOG = 4;
