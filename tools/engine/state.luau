-- What the whole run shares, and the shapes of a machine and an instance.

-- The server, or one client.
export type Machine = {
	isServer: boolean,
	game: Node,
	services: { [string]: Node },
	globals: { [string]: any },
	-- Tagged instances inside the DataModel.
	tagged: { [string]: { members: { [Node]: true }, count: number } },
	-- False on a client until everything that was there when it joined has arrived.
	isLoaded: boolean,
	-- Told of every change, so that the server can replicate it.
	onChange: ((node: Node, kind: string, key: string?) -> ())?,
	player: Node?,
	-- The runs of its scripts and modules.
	owners: { [any]: true },
	-- A client whose player has left.
	hasLeft: boolean?,
	-- The TextBox that has the keyboard.
	focus: Node?,
	-- Set if it is one of Studio's: a place being edited, or a side of a play test.
	studio: { isEdit: boolean, [string]: any }?,
}

-- The thread that a handler keeps between its calls.
export type Runner = { thread: thread, work: (...any) -> ...any, isIdle: boolean, hasYielded: boolean }

-- An instance as the engine sees it. Scripts only ever hold its `proxy`.
export type Node = {
	-- Outside the game it is held weakly, and made anew if it was collected.
	proxy: any,
	machine: Machine,
	class: any,
	name: string,
	parent: Node?,
	children: { Node },
	-- Among its parent's children.
	position: number,
	attributes: { [string]: any },
	-- The attributes that break a limit of the place, and so do not reach clients.
	unreplicated: { [string]: true }?,
	properties: { [string]: any },
	tags: { string },
	signals: { [string]: any },
	callbacks: { [string]: { work: (...any) -> ...any, owner: any, handler: any } }?,
	isInGame: boolean,
	-- Counts up as instances enter the services that replicate, and is false outside them.
	entryOrder: number | false,
	-- On a client: it came from the server.
	isReplica: boolean?,
	isParentLocked: boolean,
	isDestroyed: boolean,
	-- The Lune instance that it was loaded from, which holds the properties that no script has set.
	origin: any?,
	-- For a ModuleScript, its run in each virtual machine that has required it.
	runs: { [any]: any }?,
	-- What one class keeps for itself.
	own: any?,
}

return {
	isDeferred = true,
	isNative = false,
	-- Whether the running thread is in the parallel phase.
	isParallel = false,
	-- The Workspace's settings. Server authority brings the attribute limits with it.
	place = { HasAttributeLimits = false, HasServerAuthority = false },
	REPLICATED_SERVICES = {
		"ReplicatedFirst",
		"Players",
		"Workspace",
		"Lighting",
		"ReplicatedStorage",
		"StarterPack",
		"StarterPlayer",
	},
	-- What neither Roblox's documentation nor a recording settles. Specs turn each both ways.
	assumptions = {
		-- `Connected` turns false when the connection's script ends.
		ConnectedFollowsScript = true,
		-- A plain coroutine belongs to the script that made it, and not to whichever resumes it.
		CoroutinesKeepTheirScript = true,
		-- A `task.wait` that throws, because its thread cannot yield, still wakes that thread later.
		FailedWaitWakes = false,
		-- Writing -0 over 0 fires an attribute's signals.
		NegativeZeroIsAChange = false,
		BinaryStringsReplicate = true,
		TweenInfoIsNative = true,
		-- A spatial query finds a part with `CanQuery` off while `CanCollide` is on. The documentation says both.
		CollidingPartsAreQueried = true,
		-- An old character is destroyed after 1 s and a departed Player after 5 s, unless the place turns that off.
		DepartedAreDestroyed = true,
		-- Scripts can read `Workspace.AuthorityMode`. Older clients throw.
		AuthorityModeIsReadable = true,
		-- A predicted instance fires no attribute signals on a client.
		PredictedSignalsAreSilent = true,
		-- `GetPredictionStatus` reports every instance of a character as predicted, and not its parts alone.
		WholeCharactersReportPredicted = false,
		-- A write past a limit throws in each of these cases. Otherwise it succeeds and does not replicate.
		LimitsApplyOutsideGame = true,
		LimitsApplyInServerStorage = true,
		LimitsApplyToClients = true,
		NameAndCountLimitsThrow = false,
		-- Under the limits, an attribute's name cannot hold a dot. One tutorial says so, and the documentation does not.
		LimitsRefuseDots = false,
	},
	-- Member accesses on instances, and Instance.new.
	engineCalls = 0,
	connections = 0,
	instancesCreated = 0,
}
