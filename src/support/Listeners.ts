import { weak } from "./tables";

const MIN_SWEEP_SIZE = 8;

/**
 * Tracks the connections to one signal, and the state (`state`) that lives only as long as those connections. Roblox
 * does not report when a connection ends, so ended connections are dropped when a check or a sweep finds them.
 */
export class Listeners<Memory extends object> {
	private connections = new Array<RBXScriptConnection>();
	/** The length of `connections` at which `add` next removes the ended connections. */
	private sweepAt = MIN_SWEEP_SIZE;
	/**
	 * A weak reference to the memory. Only the handlers hold the memory strongly, and the engine releases a handler
	 * when its connection ends.
	 */
	private readonly weakMemory: Array<Memory | undefined>;

	public constructor(state: Memory) {
		this.weakMemory = weak([state], "v");
	}

	public getState(): Memory | undefined {
		return this.weakMemory[0];
	}

	public add(
		callback: Callback,
		memory: Memory,
		connect: (handler: Callback) => RBXScriptConnection,
	): RBXScriptConnection {
		const listener = { callback, memory };
		const connection = connect((...args: unknown[]) => listener.callback(...args));
		if (this.connections.push(connection) >= this.sweepAt) {
			this.connections = this.connections.filter(({ Connected }) => Connected);
			this.sweepAt = this.connections.size() * 2 + MIN_SWEEP_SIZE;
		}
		return connection;
	}

	public isAnyConnected(): boolean {
		const connections = this.connections;
		while (!connections.isEmpty() && !connections[connections.size() - 1].Connected) connections.pop();
		return !connections.isEmpty() && this.weakMemory[0] !== undefined;
	}
}
