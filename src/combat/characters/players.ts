import { Players } from "@rbxts/services";
import { deferOwn, listen, spawnForCaller } from "../../support/threads";
import { disconnecting } from "../../support/watching";

/** Sets up one character, and returns the function that cleans the character up. */
type StartCharacter = (character: Model, humanoid: Humanoid) => () => void;
export type FollowPlayer = (player: Player) => StartCharacter;

/**
 * Follows one player's characters. Calls `start` once a character has a Humanoid, and calls the cleanup function that
 * `start` returned when the character is replaced or leaves the game.
 */
class PlayerFollower {
	private readonly stopListening: () => void;
	private character?: Model;
	private stopFollowing?: () => void;
	/**
	 * True once the character has been moved out of the game. A new character also starts outside the game, but does
	 * not count as having left.
	 */
	private hasLeft = false;
	private run?: { stop?: () => void };
	private isDestroyed = false;

	public constructor(
		private readonly player: Player,
		private readonly start: StartCharacter,
	) {
		this.stopListening = disconnecting([
			listen(player.CharacterAdded, () => this.update()),
			// The update is deferred so that the game's own handlers can still find the unit.
			listen(player.CharacterRemoving, () => deferOwn(() => this.update())),
		]);
	}

	/**
	 * Starts or stops following a character. This method reads `Player.Character` rather than an event's argument,
	 * because a deferred signal may refer to a character that is already gone.
	 */
	public update(): void {
		const current = this.isDestroyed ? undefined : this.player.Character;
		if (current !== this.character) this.follow(current);
		if (this.hasLeft) return this.finish();

		const character = this.character;
		const humanoid = this.run ? undefined : character?.FindFirstChildOfClass("Humanoid");
		if (!character || !humanoid) return;
		const run: { stop?: () => void } = {};
		this.run = run;
		// Use a separate thread, so that an error for one character does not stop other characters from starting.
		spawnForCaller(() => {
			run.stop = this.start(character, humanoid);
			if (this.run !== run) run.stop();
		});
	}

	public destroy(): void {
		this.isDestroyed = true;
		this.stopListening();
		this.update();
	}

	private follow(character: Model | undefined): void {
		this.stopFollowing?.();
		this.character = character;
		this.hasLeft = false;
		this.stopFollowing =
			character &&
			disconnecting([
				listen(character.ChildAdded, () => this.update()),
				// Roblox unparents an old character instead of destroying it.
				listen(character.AncestryChanged, () => {
					this.hasLeft = !character.IsDescendantOf(game);
					this.update();
				}),
			]);
		this.finish();
	}

	private finish(): void {
		const run = this.run;
		this.run = undefined;
		run?.stop?.();
	}
}

/** Follows the characters of every current and future player, using the function that `follow` returns for each. */
export class CharacterWatch {
	private readonly followers = new Map<Player, PlayerFollower>();
	private readonly stopListening: () => void;
	private isDestroyed = false;

	public constructor(private readonly follow: FollowPlayer) {
		this.stopListening = disconnecting([
			listen(Players.PlayerAdded, (player) => this.sync(player)),
			listen(Players.PlayerRemoving, (player) => this.forget(player)),
		]);
	}

	/** Processes a player's current character now, even if the character's signals have not fired yet. */
	public sync(player: Player): void {
		if (this.isDestroyed || player.Parent !== Players) return;
		const follower = this.followers.get(player) ?? new PlayerFollower(player, this.follow(player));
		this.followers.set(player, follower);
		follower.update();
	}

	public destroy(): void {
		this.isDestroyed = true;
		this.stopListening();
		for (const [player] of table.clone(this.followers)) this.forget(player);
	}

	private forget(player: Player): void {
		const follower = this.followers.get(player);
		follower?.destroy();
		// The entry is deleted later, because immediate signals may fire PlayerRemoving while the player is still in
		// Players, and `sync` would then create a new follower.
		deferOwn(() => this.followers.delete(player));
	}
}
