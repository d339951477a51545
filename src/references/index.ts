import { Registry } from "./Registry";

/** Registry's public methods are an interface between releases. If they must change, this name changes too. */
const SHARED_NAME = "AttributeKit.References.1";

/**
 * It starts with the library, or it could not tell a copy from the original. Two copies of the library in one game
 * share one.
 */
export const references = ((_G as Record<string, Registry | undefined>)[SHARED_NAME] ??= new Registry());
