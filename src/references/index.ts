import { Registry } from "./Registry";

/**
 * The key in `_G` under which the registry is shared. Different releases of the library call the shared registry's
 * public methods, so this key must change whenever those methods change.
 */
const SHARED_NAME = "AttributeKit.References.1";

/**
 * The registry of Instance references. It is created as soon as the library loads, because it must see an original
 * before the original is cloned in order to tell the two apart. All copies of the library in a game share the registry.
 */
export const references = ((_G as Record<string, Registry | undefined>)[SHARED_NAME] ??= new Registry());
