import { Players } from "@rbxts/services";
import { Connection, Subscription } from "../../support/Subscription";

type Start = (character: Model, humanoid: Humanoid, player: Player) => () => void;

/** Calls `start` while the character has a Humanoid and has not left the game, and then what that gave. */
function followCharacter(character: Model, player: Player, start: Start): Connection {
	let stop: (() => void) | undefined;
	// A new character is outside the game too, but only one that was moved there has left.
	let [hasLeft, isStarting] = [false, false];
	const update = (): void => {
		const humanoid = subscription.Connected && !hasLeft ? character.FindFirstChildOfClass("Humanoid") : undefined;
		if (humanoid && !stop && !isStarting) {
			isStarting = true;
			stop = start(character, humanoid, player);
			isStarting = false;
		}
		if (subscription.Connected && !hasLeft) return;
		const finish = stop;
		stop = undefined;
		finish?.();
	};

	// An old character is unparented, not destroyed.
	const moved = character.AncestryChanged.Connect(() => {
		hasLeft = !character.IsDescendantOf(game);
		update();
	});
	const added = character.ChildAdded.Connect(update);
	const subscription: Connection = new Subscription(() => {
		moved.Disconnect();
		added.Disconnect();
		update();
	});
	task.spawn(update);
	return subscription;
}

function followPlayer(player: Player, start: Start): () => void {
	let current: { character: Model; connection: Connection } | undefined;
	const release = (): void => {
		const previous = current;
		current = undefined;
		previous?.connection.Disconnect();
	};
	// Under deferred signals the event may be about a character that is already gone, so this reads the property.
	const update = (): void => {
		const character = player.Character;
		if (character === current?.character) return;
		release();
		if (character) current = { character, connection: followCharacter(character, player, start) };
	};

	const changed = player.GetPropertyChangedSignal("Character").Connect(update);
	update();
	return () => {
		changed.Disconnect();
		release();
	};
}

/** Calls `start` for each player's character, present or future, and what that gave when the character goes. */
export function observeCharacters(start: Start): Connection {
	const stops = new Map<Player, () => void>();
	const join = (player: Player): void => {
		if (!stops.has(player) && player.Parent === Players) stops.set(player, followPlayer(player, start));
	};
	const leave = (player: Player): void => {
		const stop = stops.get(player);
		stops.delete(player);
		stop?.();
	};

	const [added, removing] = [Players.PlayerAdded.Connect(join), Players.PlayerRemoving.Connect(leave)];
	Players.GetPlayers().forEach(join);
	return new Subscription(() => {
		added.Disconnect();
		removing.Disconnect();
		for (const [player] of table.clone(stops)) leave(player);
	});
}
