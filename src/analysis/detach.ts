/** V8 keeps a whole text alive for as long as a slice of it is. This copy, for a word that is remembered, does not. */
export const detach = (slice: string): string => (slice.length < 13 ? slice : ` ${slice}`.slice(1));
