/**
 * A record of its own in static memory, zero at first. It is inlined, so that each call makes one and its address is a
 * constant: a field then costs no more than a global variable.
 */
// @inline
export function staticRecord<Record>(): Record {
  return changetype<Record>(memory.data(offsetof<Record>(), 16));
}
