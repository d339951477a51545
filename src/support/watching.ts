/** Starts following something, and gives the function that stops it. */
export type Watch = () => () => void;

/** The function that ends these connections. */
export function disconnecting(connections: ReadonlyArray<{ Disconnect(): void }>): () => void {
	return () => connections.forEach((connection) => connection.Disconnect());
}

/** Lets several users share one watch, which runs from the first one's start until the last one's stop. */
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
