import { defineItem, defineStats, UnitView } from "../../../../src";
import { effect, learn, Member, party, Strike } from "../party";
import { expectNoLeak, expectRefusal, expectSame, folder, own, settle, untyped } from "../../helpers";
import { inStudio } from "../../helpers/headless";

function watched() {
	const all = party();
	return { ...all, view: own(new UnitView(all.hero.Instance, Member, { Clock: all.clock })) };
}

export = () => {
	describe("a view", () => {
		it("gives each effect's full duration, from when its end last moved", () => {
			const { clock, hero, view } = watched();
			const [burn, buff] = [
				effect({ Id: "A", Duration: 5 }),
				effect({ Id: "B", Duration: 4, Reapply: "Extend" }),
			];
			const durations = () => view.GetEffects().map(({ Duration }) => Duration ?? "none");
			for (const applied of [burn, buff, effect({ Id: "C" })]) hero.ApplyEffect(applied);
			clock.Step(1);
			expectSame(durations(), [5, 4, "none"]);
			hero.ApplyEffect(burn, hero, { Duration: 1 });
			hero.ApplyEffect(buff);
			expectSame(durations(), [5, 7, "none"]);
			hero.ApplyEffect(burn, hero, { Duration: 9 });
			expectSame(durations(), [9, 7, "none"]);
		});

		it("shows the duration of an effect whose record is longer than 50 bytes", () => {
			const { hero, view } = watched();
			hero.ApplyEffect(effect({ Id: "x".rep(35), Duration: 5 }));
			expectSame(view.GetEffects(), [{ Id: "x".rep(35), Stacks: 1, EndsAt: 5, Duration: 5 }]);
		});

		it("lists skills, tags, items and gear by their real names", () => {
			const { hero, view } = watched();
			learn(hero, [], { Id: "Boule de feu é" });
			hero.AddTag("On fire");
			hero.AddImmunity("Poison");
			hero.AddItem(defineItem({ Id: "Iron ore" }), 2);
			hero.Equip(defineItem({ Id: "Axe", Slot: "Main hand" }));
			expectSame(
				[view.GetSkills(), view.GetTags(), view.GetItems(), view.GetEquipment()],
				[["Boule de feu é", "Mend", "Strike"], ["On fire"], ["Iron ore"], { "Main hand": "Axe" }],
			);
		});

		it("lists shields, but not other pools or the stats that an effect has added", () => {
			const { world } = party();
			const Knight = defineStats({
				Pools: { Health: { Max: 9 }, Mana: { Max: 9 }, Armour: { Max: 5, Absorbs: true } },
			});
			const knight = world.AddUnit(folder(), Knight);
			const view = own(new UnitView(knight.Instance, Knight));
			knight.ApplyEffect(effect({ Shield: { Amount: 20 }, Modifiers: { Defense: { Flat: 0 } } }));
			knight.AddShield({ Amount: 3, Name: "Ward" });
			world.Damage({ Target: knight, Amount: 4 });
			expectSame(
				view.GetShields().map((shield) => tostring(shield)),
				["Armour 5/5", "Barrier 19/20"],
			);
		});

		it("observes a tag, a cooldown to its end, and the cast", () => {
			const { clock, hero, foe, view } = watched();
			const bolt = learn(hero, [], { Id: "Bolt", CastTime: 1, Cooldown: 5 });
			const [tags, cooldowns, casts] = [new Array<boolean>(), new Array<number>(), new Array<string>()];
			view.ObserveTag("Slow", (has) => {
				tags.push(has);
			});
			view.ObserveCooldown(bolt, (left) => {
				cooldowns.push(left);
			});
			view.ObserveCast((cast) => {
				casts.push(cast?.Id ?? "none");
			});
			const steps = [
				() => hero.UseSkill(bolt, foe),
				() => hero.ApplyEffect(effect({ Duration: 2, Tags: ["Slow"] })),
				() => clock.Step(1),
				() => hero.SetCooldown(bolt, 2),
				() => clock.Step(9),
			];
			for (const step of steps) {
				step();
				settle();
			}
			expectSame(
				[tags, cooldowns, casts],
				[
					[false, true, false],
					[0, 5, 2, 0],
					["none", "Bolt", "none"],
				],
			);
			expectRefusal(() => view.ObserveTag(untyped(5), () => {}), "tag");
		});

		it("keeps effects that end together in one order, whatever else the unit shows", () => {
			const { hero, foe, view } = watched();
			const Hex = effect({ Duration: 5, MaxStacks: 3, StackBy: "Source" });
			hero.ApplyEffect(Hex, hero);
			hero.ApplyEffect(Hex, undefined, { Stacks: 3 });
			hero.ApplyEffect(Hex, foe, { Stacks: 2 });
			for (const index of $range(1, 70)) {
				hero.Instance.SetAttribute(`Other${index}`, true);
				expectSame(
					view.GetEffects().map(({ Stacks }) => Stacks),
					[3, 2, 1],
				);
			}
		});

		it("does not take what its observers write in their tables for a change", () => {
			const { clock, hero, foe, view } = watched();
			const [sizes, casts] = [new Array<number>(), new Array<string>()];
			// The counts keep a failure from running for ever.
			const onEffects = (effects: readonly unknown[]) => {
				if (sizes.push(effects.size()) < 20) table.clear(untyped(effects));
			};
			const onCast = (cast?: { Id: string; EndsAt: number }) => {
				if (casts.push(cast?.Id ?? "none") < 20 && cast) cast.EndsAt += 1;
			};
			for (let left = 2; left > 0; left--) {
				view.ObserveEffects(onEffects);
				view.ObserveCast(onCast);
			}
			hero.ApplyEffect(effect({ Duration: 2 }));
			hero.UseSkill(learn(hero, [], { Id: "Bolt", CastTime: 1 }), foe);
			settle();
			clock.Step(2);
			settle();
			expectSame(sizes, [0, 0, 1, 1, 0, 0]);
			expectSame(casts, ["none", "none", "Bolt", "Bolt", "none", "none"]);
		});

		(inStudio ? itSKIP : it)("leaves no connection behind", () => {
			const { hero } = party({}, "Heartbeat");
			hero.SetCooldown(Strike, 99);
			expectNoLeak(() => {
				const view = new UnitView(hero.Instance, Member);
				view.ObserveCooldown(Strike, () => {});
				view.ObserveCast(() => {}).Disconnect();
				hero.SetCooldown(Strike, 0);
				view.Predict(Strike);
				hero.SetCooldown(Strike, 50);
				settle();
				view.Destroy();
			});
		});
	});
};
