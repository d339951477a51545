/**
 * How long a one-shot cue stays in its attribute, in real time. Roblox replicates only an attribute's latest value, so
 * a cue that was cleared or overwritten at once would never reach clients.
 */
export const RETENTION_SECONDS = 2;

/** What a one-shot cue's attribute holds. */
export type CueRecord = [playedAtMilliseconds: number, id: string, data?: unknown];
