export const STUNNED = "Stunned";
export const IMMUNITY_PREFIX = "Immune.";
