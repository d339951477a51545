import { bookkeepingKey } from "../names";

/** On both ends of every reference, so that one connection sees them all arrive. */
export const REFERENCE_TAG = "_AK.Reference";

/** The attribute in which a target keeps its id. */
export const ID_KEY = bookkeepingKey("Id");
