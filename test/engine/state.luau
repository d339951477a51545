-- What the whole run shares, and the shapes of a machine and an instance.

-- The server, or one client.
export type Machine = {
	isServer: boolean,
	game: Node,
	services: { [string]: Node },
	globals: { [string]: any },
	-- Tagged instances inside the DataModel.
	tagged: { [string]: { [Node]: true } },
	-- Told of every change, so that the server can replicate it.
	onChange: ((node: Node, kind: string, key: string?) -> ())?,
	player: Node?,
}

-- An instance as the engine sees it. Scripts only ever hold its `proxy`.
export type Node = {
	proxy: any,
	machine: Machine,
	class: any,
	name: string,
	parent: Node?,
	children: { Node },
	attributes: { [string]: any },
	properties: { [string]: any },
	tags: { string },
	signals: { [string]: any },
	isInGame: boolean,
	isDestroyed: boolean,
	-- The Lune instance that it was loaded from, which holds the properties that no script has set.
	origin: any?,
	-- What one class keeps for itself.
	own: any?,
}

return {
	isDeferred = true,
	isNative = false,
	-- Member accesses on instances, and Instance.new.
	engineCalls = 0,
	connections = 0,
	instancesCreated = 0,
}
