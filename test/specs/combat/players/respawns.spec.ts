import { CombatWorld, SavedUnit, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { complaintsFrom, expectContains, expectSame, folder, own, settle } from "../../helpers";
import { headless, inStudio } from "../../helpers/headless";
import { eitherWay } from "../../helpers/lifetimes";
import { Definitions, DoubleXp, Fireball, Hero, Plate, Sword } from "./wardrobe";

type OnSpawn = (unit: Unit, player: Player, isFirst: boolean) => (() => void) | void;

function server(callback?: OnSpawn, KeepProgress = true) {
	const [world, player] = [own(new CombatWorld()), headless.Join()];
	own({
		Destroy() {
			if (player.Parent) headless.Leave(player);
		},
	});
	world.BindPlayers(Hero, callback, { KeepProgress });
	const respawn = () => {
		player.LoadCharacter();
		const character = own(player.Character!);
		settle();
		return world.GetUnit(character)!;
	};
	return { world, player, respawn };
}

function savedVeteran() {
	const unit = own(new CombatWorld()).AddUnit(folder(), Hero, { Equipment: [Sword] });
	unit.Stats.SetLevel(3);
	return unit.Save();
}

export = () => {
	if (inStudio) SKIP();

	describe("KeepProgress", () => {
		eitherWay(it, "DepartedAreDestroyed")("keeps level, gear and cooldowns through a death, at full health", () => {
			const { player, respawn } = server();
			const first = respawn();
			first.Stats.SetLevel(3);
			first.AddSkill(Fireball);
			first.Equip(Plate, { Modifiers: { MaxHealth: { Flat: 5 } } });
			first.ApplyEffect(DoubleXp);
			first.UseSkill(Fireball);
			first.Kill();
			task.wait(5);
			const second = respawn();
			expect(second.GetCooldown(Fireball)).to.be.near(115, 0.05);
			expect(second.Save().Effects[0].TimeLeft).to.be.near(595, 0.05);
			const humanoid = player.Character!.FindFirstChildOfClass("Humanoid")!;
			expectSame(
				[second.Stats.Get("Level"), healthOf(second), humanoid.Health, first.IsDestroyed()],
				[3, 175, 175, true],
			);
		});

		it("counts the time without a character, though that was destroyed, and keeps players apart", () => {
			const { world, player, respawn } = server();
			const first = respawn();
			first.ApplyEffect(DoubleXp);
			first.SetCooldown(Fireball, 60);
			player.Character!.Destroy();
			task.wait(20);
			const second = respawn();
			expect(second.GetCooldown(Fireball)).to.be.near(40, 0.05);
			expect(second.Save().Effects[0].TimeLeft).to.be.near(580, 0.05);

			const other = headless.Join();
			other.LoadCharacter();
			expectSame(world.GetUnit(own(other.Character!))!.GetEffects(), []);
			headless.Leave(other);
		});

		it("is off by default", () => {
			const { respawn } = server(undefined, false);
			respawn().Stats.SetLevel(3);
			expect(respawn().Stats.Get("Level")).to.equal(1);
		});
	});

	describe("gear that the callback puts on", () => {
		it("does not spawn the player hurt, even after a wait, and later gear does not heal", () => {
			for (const keeps of [false, true]) {
				const { world, respawn } = server((unit) => {
					task.wait(1);
					unit.Equip(Plate);
				}, keeps);
				const unit = respawn();
				task.wait(2);
				expect(healthOf(unit)).to.equal(150);
				unit.Equip(Plate, { Slot: "Back" });
				expect(healthOf(unit)).to.equal(150);
				world.Destroy();
			}
		});

		it("does not heal what a save or a hit has taken", () => {
			const saved = savedVeteran();
			const hurt = { ...saved, Sheet: { ...saved.Sheet, Pools: { Health: { Value: 40 } } } };
			const { respawn } = server((unit) => {
				unit.Load(hurt);
				unit.Equip(Plate);
			});
			expect(healthOf(respawn())).to.equal(40);
		});
	});

	describe("a callback that waits for a DataStore", () => {
		/** Three ways in which a game may decide when to load. */
		const HABITS: Record<string, (isFirst: boolean, calls: number) => boolean> = {
			"at every spawn": () => true,
			"if it is the first": (isFirst) => isFirst,
			"by a flag of its own": (_, calls) => calls === 1,
		};

		for (const [habit, shouldLoad] of pairs(HABITS)) {
			it(`loses nothing to respawns or leaving at any moment, if it loads ${habit}`, () => {
				for (const respawns of [0, 1, 3]) {
					for (const stay of [0.1, 0.9, 5]) {
						let [stored, calls] = [savedVeteran(), 0];
						const written = new Array<SavedUnit>();
						const { world, player, respawn } = server((unit, _, isFirst) => {
							if (shouldLoad(isFirst, ++calls)) {
								task.wait(1);
								unit.Load(stored, { Definitions });
							}
							return () => written.push((stored = unit.Save()));
						});
						const complaints = complaintsFrom(() => {
							let unit = respawn();
							for (let left = respawns; left > 0; left--) unit = respawn();
							task.wait(stay);
							if (stay > 3) expectSame([unit.Stats.Get("Level"), unit.GetEquipped("Hand")], [3, Sword]);
							headless.Leave(player);
							task.wait(5);
						});
						expectSame([complaints, written.isEmpty(), world.GetUnits()], [[], false, []]);
						for (const { Sheet, Equipment } of written)
							expectSame([Sheet.Bases.Level, Equipment], [3, [{ Id: "Sword" }]]);
						world.Destroy();
					}
				}
			});
		}

		it("is first again if it threw, or its unit went before it returned", () => {
			const firsts = new Array<boolean>();
			const { respawn } = server((_, __, isFirst) => {
				if (firsts.push(isFirst) === 1) error("the store is down");
				task.wait(1);
			});
			expectContains(complaintsFrom(respawn)[0], "the store is down");
			for (const seconds of [0.5, 3, 3]) {
				respawn();
				task.wait(seconds);
			}
			expectSame(firsts, [true, true, true, false]);
		});
	});
};
