// The types of `shared.Headless`, which server scripts have under `attribute-kit play`. See docs/play.md.

/** What is not known about Roblox. */
export type Assumption =
	| "AuthorityModeIsReadable"
	| "BinaryStringsReplicate"
	| "CollidingPartsAreQueried"
	| "ConnectedFollowsScript"
	| "CoroutinesKeepTheirScript"
	| "DepartedAreDestroyed"
	| "FailedWaitWakes"
	| "LimitsApplyInServerStorage"
	| "LimitsApplyOutsideGame"
	| "LimitsApplyToClients"
	| "LimitsRefuseDots"
	| "NameAndCountLimitsThrow"
	| "NegativeZeroIsAChange"
	| "PredictedSignalsAreSilent"
	| "TweenInfoIsNative"
	| "WholeCharactersReportPredicted";

export interface ClientGlobals {
	readonly game: DataModel;
	readonly workspace: Workspace;
	readonly shared: object;
	readonly Instance: { readonly new: (className: string) => Instance };
}

export interface Headless {
	/** Connects a player. The source, in Luau, runs as a LocalScript. Give an earlier UserId to rejoin. */
	readonly Join: (source?: string, options?: { readonly UserId?: number }) => Player;
	/** Disconnects a player, which ends the client's scripts. */
	readonly Leave: (player: Player) => void;
	/** Fires Activated on the button's client. False if the button is hidden or takes no input. */
	readonly Click: (button: GuiButton) => boolean;
	/** Shuts the server down at the end of this frame. */
	readonly Shutdown: () => void;
	readonly SetLatency: (player: Player, secondsEachWay: number, framesOfSpread?: number) => void;
	readonly StreamOut: (player: Player, instance: Instance) => void;
	readonly StreamIn: (player: Player, instance: Instance) => void;
	/** The client's copy of a server's instance, if it has arrived. */
	readonly ReplicaOf: <T extends Instance>(player: Player, instance: T) => T | undefined;
	readonly GlobalsOf: (player: Player) => ClientGlobals;
	/** Gives the content of a file, and writes none. The extension is rbxm, rbxmx, rbxl or rbxlx. */
	readonly Save: (instances: Instance[], extension: string) => string;
	readonly Load: (content: string, extension: string) => Instance[];
	/** While muted, output reaches LogService alone, and errors do not fail the run. */
	readonly Mute: (isMuted: boolean) => void;
	readonly Counts: () => Record<"EngineCalls" | "Connections" | "InstancesCreated" | "Timers" | "Errors", number>;
	readonly CollectGarbage: () => void;
	readonly Assumptions: Record<Assumption, boolean>;
	/** Whether the run has `--native`. */
	readonly IsNative: boolean;
}

/** What to cast `shared` to. In Roblox, and on a client, there is no `Headless`. */
export interface SharedWithHeadless {
	readonly Headless?: Headless;
}
