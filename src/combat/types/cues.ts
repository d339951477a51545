export interface CueSpec<Data, Visual extends Instance = Instance> {
	readonly Id: string;
	/** Makes one visual for the pool. Only clients call it. */
	readonly Create: () => Visual;
	/** Shows a visual at a unit's instance. A function that it returns runs before the visual goes back. */
	readonly Play: (visual: Visual, target: Instance, data: Data) => (() => void) | void;
	/** How many seconds it shows when played once. 1 by default. */
	readonly Duration?: number;
	/** The most visuals that it ever has. 16 by default. */
	readonly Limit?: number;
	/** The game's own, such as an icon and a name. It is kept as it is. */
	readonly Data?: unknown;
}

/** Made by `defineCue`. */
export interface Cue<Data = never> {
	readonly Kind: "Cue";
	readonly Id: string;
	readonly Data?: unknown;
	/** Only for the compiler. */
	readonly _takes: (data: Data) => void;
}
