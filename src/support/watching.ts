/** Starts watching something for changes, and returns a function that stops the watching. */
export type Watch = () => () => void;

/** Returns a function that disconnects all of the connections. */
export function disconnecting(connections: ReadonlyArray<{ Disconnect(): void }>): () => void {
	return () => connections.forEach((connection) => connection.Disconnect());
}

/** Lets several users share one watch. The watch starts with the first user, and stops when the last user stops. */
export function shareWatch(watch: Watch): Watch {
	let users = 0;
	let stop: () => void;
	return () => {
		users += 1;
		if (users === 1) stop = watch();
		return () => {
			users -= 1;
			if (users === 0) stop();
		};
	};
}
