export const STUNNED = "Stunned";
/** An immunity is stored as a tag: this prefix, followed by the tag that the unit is immune to. */
export const IMMUNITY_PREFIX = "Immune.";
