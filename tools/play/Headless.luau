--!strict
-- `shared.Headless` with its types, as a ModuleScript for a game's tests. In Roblox, and on a client, it gives nil.

export type Headless = {
	Join: (source: string?, options: { UserId: number? }?) -> Player,
	Leave: (player: Player) -> (),
	Click: (button: GuiButton) -> boolean,
	Shutdown: () -> (),
	SetLatency: (player: Player, secondsEachWay: number, framesOfSpread: number?) -> (),
	StreamOut: (player: Player, instance: Instance) -> (),
	StreamIn: (player: Player, instance: Instance) -> (),
	ReplicaOf: <T>(player: Player, instance: T) -> T?,
	GlobalsOf: (player: Player) -> { [string]: any },
	Save: (instances: { Instance }, extension: string) -> string,
	Load: (content: string, extension: string) -> { Instance },
	Mute: (isMuted: boolean) -> (),
	Counts: (
	) -> { EngineCalls: number, Connections: number, InstancesCreated: number, Timers: number, Errors: number },
	CollectGarbage: () -> (),
	Assumptions: { [string]: boolean },
	IsNative: boolean,
}

return shared.Headless :: Headless?
