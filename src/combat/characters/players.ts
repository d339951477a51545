import { Players } from "@rbxts/services";
import { deferOwn, listen, spawnForCaller } from "../../support/threads";
import { disconnecting } from "../../support/watching";

type StartCharacter = (character: Model, humanoid: Humanoid) => () => void;
export type FollowPlayer = (player: Player) => StartCharacter;

/** Calls `start` while a player's character has a Humanoid and has not left the game, and then what that gave. */
class PlayerFollower {
	private readonly stopListening: () => void;
	private character?: Model;
	private stopFollowing?: () => void;
	/** A new character is outside the game too, but only one that was moved there has left. */
	private hasLeft = false;
	private run?: { stop?: () => void };
	private isDestroyed = false;

	public constructor(
		private readonly player: Player,
		private readonly start: StartCharacter,
	) {
		this.stopListening = disconnecting([
			listen(player.CharacterAdded, () => this.update()),
			// Later, so that the game's own handlers still find the unit.
			listen(player.CharacterRemoving, () => deferOwn(() => this.update())),
		]);
	}

	/** Under deferred signals an event may be about a character that is already gone, so this reads the property. */
	public update(): void {
		const current = this.isDestroyed ? undefined : this.player.Character;
		if (current !== this.character) this.follow(current);
		if (this.hasLeft) return this.finish();

		const character = this.character;
		const humanoid = this.run ? undefined : character?.FindFirstChildOfClass("Humanoid");
		if (!character || !humanoid) return;
		const run: { stop?: () => void } = {};
		this.run = run;
		// On a thread of its own, so that a character which is refused stops nobody else's.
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
				// An old character is unparented, not destroyed.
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

/** Follows each player, present or future, with what `follow` gives for that player. */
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

	/** Takes up a player's character now, whether or not its events have come. */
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
		// Immediate signals may fire PlayerRemoving while the player is still there, for `catchUp` to find again.
		deferOwn(() => this.followers.delete(player));
	}
}
