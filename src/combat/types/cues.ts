/**
 * The table that you pass to `defineCue`. A cue is a visual effect that the server requests and clients play. Each
 * client keeps a pool of the cue's visuals and reuses them.
 */
export interface CueSpec<Data, Visual extends Instance = Instance> {
	/** The cue's unique name. The server sends this id to clients. */
	readonly Id: string;
	/**
	 * Creates one visual for the pool, such as a ParticleEmitter. Only clients call this function. It may yield.
	 * @returns The new visual.
	 */
	readonly Create: () => Visual;
	/**
	 * Shows a visual on a unit. Only clients call this function. It may yield.
	 * @param visual - A visual from the pool. It is unparented again when the cue ends.
	 * @param target - The instance to show the visual on, usually the unit's model.
	 * @param data - The data that the cue was played with, such as the damage of a hit.
	 * @returns An optional clean-up function, which runs before the visual returns to the pool.
	 */
	readonly Play: (visual: Visual, target: Instance, data: Data) => (() => void) | void;
	/**
	 * How many seconds the cue lasts when it is played once. The cue of a lasting effect ends with the effect instead.
	 * @defaultValue 1
	 */
	readonly Duration?: number;
	/**
	 * The most visuals that the pool can hold. At the limit, the oldest one-shot cue ends early to free its visual. If
	 * every visual belongs to a lasting effect, the new cue waits.
	 * @defaultValue 16
	 */
	readonly Limit?: number;
	/** Your own data, such as an icon or a display name. AttributeKit stores the value unchanged. */
	readonly Data?: unknown;
}

/** A cue definition, as returned by `defineCue`. */
export interface Cue<Data = never> {
	/** Identifies this table as a cue. */
	readonly Kind: "Cue";
	/** The cue's unique name. */
	readonly Id: string;
	/** The `Data` that you passed to `defineCue`. */
	readonly Data?: unknown;
	/** Lets TypeScript check the data that the cue is played with. This field does not exist at run time. */
	readonly _takes: (data: Data) => void;
}
