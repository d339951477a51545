import { Workspace } from "@rbxts/services";
import { CombatLog, defineItem, ManualClock, Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, manaOf, moveTo, party, Strike } from "../party";
import { expectSame, join, own, record, settle } from "../../helpers";
import { inStudio, replicate } from "../../helpers/headless";

/** When each hit on the unit lands. */
function timesOfHits(unit: Unit, now: () => number) {
	const times = new Array<number>();
	unit.AddHook("Incoming", "Finalize", () => times.push(math.round(now() * 1e6) / 1e6));
	return times;
}

function stepBy(clock: ManualClock, step: number, total: number) {
	for (let left = math.ceil(total / step); left > 0; left--) clock.Step(step);
}

export = () => {
	describe("a cast", () => {
		it("is paid for at the start, and lands at the end unless it is stunned", () => {
			const { clock, hero, foe } = party();
			const bolt = learn(hero, [damage(5)], { CastTime: 1, Cost: { Mana: 5 }, Cooldown: 2 });
			hero.UseSkill(bolt, foe);
			clock.Step(0.5);
			hero.ApplyEffect(effect({ Duration: 0.1, Tags: ["Stunned"] }));
			clock.Step(1);
			expectSame([manaOf(hero), healthOf(foe), hero.GetCooldown(bolt)], [995, 1000, 0.5]);
			clock.Step(0.5);
			hero.UseSkill(bolt, foe);
			clock.Step(1);
			expectSame([manaOf(hero), healthOf(foe)], [990, 995]);
		});

		it("keeps its user Busy, and says until when", () => {
			const { clock, hero, foe } = party();
			const Potion = defineItem({ Id: "Potion", CastTime: 1, Actions: [] });
			hero.AddItem(Potion);
			clock.Step(3);
			hero.UseSkill(learn(hero, [], { Id: "Bolt", CastTime: { Scaling: { Attack: 0.2 } } }), foe);
			expectSame(hero.GetCast(), { Id: "Bolt", StartedAt: 3, EndsAt: 5 });
			expectSame([hero.UseSkill(Strike, foe).Reason, hero.UseItem(Potion).Reason], ["Busy", "Busy"]);
			clock.Step(2);
			expectSame(
				[hero.GetCast(), hero.UseItem(Potion).Succeeded, hero.GetCast()!.Id],
				[undefined, true, "Potion"],
			);
		});

		it("needs its target still valid and in range", () => {
			const changes: Array<(foe: Unit) => unknown> = [
				(foe) => moveTo(foe, 11),
				(foe) => foe.SetTeam("Blue"),
				(foe) => foe.Kill(),
				(foe) => foe.Destroy(),
			];
			for (const change of changes) {
				const { clock, hero, foe } = party();
				const skill = learn(hero, [{ ...damage(5), On: "Self" }], { CastTime: 1, Range: 10, Targets: "Enemy" });
				const endings = record(hero.CastEnded);
				hero.UseSkill(skill, foe);
				change(foe);
				clock.Step(1);
				settle();
				expectSame([healthOf(hero), hero.GetCast(), endings.size(), endings[0][1]], [500, undefined, 1, false]);
			}
		});

		it("takes no time if that comes to 0", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(5)], { CastTime: () => -1 }), foe);
			expectSame([healthOf(foe), hero.GetCast()], [995]);
		});

		it("is told in the log", () => {
			const { clock, world, hero, foe } = party();
			const [log, bolt] = [own(new CombatLog(world)), learn(hero, [damage(5)], { Id: "Bolt", CastTime: 1 })];
			hero.UseSkill(bolt, foe);
			hero.Interrupt();
			hero.UseSkill(bolt, foe);
			clock.Step(1);
			expect(log.GetLines().join(" ")).to.equal(
				"Hero begins Bolt. Hero's Bolt is cut short. Hero begins Bolt. Hero's Bolt hits Foe for 5 damage.",
			);
		});
	});

	describe("time", () => {
		const SKILLS = [
			{ more: { CastTime: 0.35, Channel: { Duration: 0.9, Period: 0.3 } }, times: [0.65, 0.95, 1.25] },
			{ more: { Channel: { Duration: 1, Period: 0.4 } }, times: [0.4, 0.8] },
			{ more: { Hold: { Max: 0.7 } }, times: [0.7] },
			{
				more: { CastTime: 0.1, Actions: [damage(1), { Wait: 0.4 }, damage(1), { Wait: 0 }, damage(1)] },
				times: [0.1, 0.5, 0.5],
			},
		];

		it("is exact at any step size", () => {
			for (const { more, times } of SKILLS) {
				for (const step of [1 / 60, 0.1, 0.37, 100]) {
					const { clock, hero, foe } = party();
					const seen = timesOfHits(foe, () => clock.Now());
					hero.UseSkill(learn(hero, [damage(1)], more), foe);
					stepBy(clock, step, 2);
					expectSame([seen, hero.GetCast()], [times]);
				}
			}
		});

		it("is exact on Heartbeat", () => {
			for (const { more, times } of SKILLS) {
				const { hero, foe } = party({}, "Heartbeat");
				const mark = effect({ Duration: 100, MaxStacks: 9, Reapply: "Independent" });
				foe.AddHook("Incoming", "Finalize", () => foe.ApplyEffect(mark));
				hero.UseSkill(learn(hero, [damage(1)], more), foe);
				const start = hero.GetCast()!.StartedAt;
				expect(start).to.be.near(Workspace.GetServerTimeNow(), 0.01);
				task.wait(1.4);
				expectSame(
					foe.GetEffects().map(({ EndsAt }) => math.round((EndsAt! - 100 - start) * 1e4) / 1e4),
					times,
				);
			}
		});
	});

	describe("a channel", () => {
		it("keeps its user busy to its end, and stops when its target dies or leaves", () => {
			const { clock, hero, foe, addFoe } = party();
			const beam = learn(hero, [damage(400)], { Channel: { Duration: 9.5, Period: 1 }, Range: 10 });
			hero.UseSkill(beam, foe);
			clock.Step(3);
			expectSame([foe.IsDead(), hero.GetCast()], [true]);
			const runner = addFoe("Runner");
			hero.UseSkill(beam, runner);
			clock.Step(1.5);
			expect(hero.GetCast()!.EndsAt).to.equal(12.5);
			moveTo(runner, 20);
			clock.Step(0.5);
			expectSame([healthOf(runner), hero.GetCast()], [600]);
		});

		it("goes on after a miss", () => {
			const { clock, hero, foe } = party();
			foe.AddDamageModifier({ Direction: "Incoming", Immune: true, Uses: 1 });
			hero.UseSkill(learn(hero, [damage(1), damage(10)], { Channel: { Duration: 3, Period: 1 } }), foe);
			clock.Step(3);
			expect(healthOf(foe)).to.equal(978);
		});
	});

	describe("a hold", () => {
		it("goes off on Release or at Max, with the time held", () => {
			const { clock, hero, foe } = party();
			const shot = learn(hero, [{ Damage: { EventScaling: { Held: 10 } } }], { Hold: { Max: 2 } });
			expect(hero.Release()).to.equal(false);
			const use = hero.UseSkill(shot, foe);
			clock.Step(0.5);
			expectSame([hero.Release(), hero.Release(), use.Held, healthOf(foe)], [true, false, 0.5, 995]);
			hero.UseSkill(shot, foe);
			clock.Step(50);
			expect(healthOf(foe)).to.equal(975);
		});

		it("is the only kind that Release ends", () => {
			const { hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(5)], { CastTime: 1 }), foe);
			expectSame([hero.Release(), healthOf(foe), hero.GetCast() !== undefined], [false, 1000, true]);
		});
	});

	describe("an interruption", () => {
		const TIMINGS = [
			{ CastTime: 1 },
			{ Channel: { Duration: 2, Period: 1 } },
			{ Hold: { Max: 1 } },
			{ Actions: [{ Wait: 1 }, damage(5)] },
		];
		const CAUSES: Array<(hero: Unit) => unknown> = [
			(hero) => hero.AddTag("Stunned").Destroy(),
			(hero) => hero.ApplyEffect(effect({ Tags: ["Silenced"] })),
			(hero) => hero.Interrupt(),
			(hero) => hero.RemoveSkill("Slow"),
			(hero) => {
				hero.Kill();
				hero.Revive();
			},
			(hero) => hero.Instance.SetAttribute("Health", 0),
			(hero) => hero.Destroy(),
		];

		it("ends a cast, a channel, a hold and a wait alike, once", () => {
			for (const timing of TIMINGS) {
				for (const cause of CAUSES) {
					const { clock, hero, foe } = party();
					const endings = record(hero.CastEnded);
					hero.UseSkill(
						learn(hero, [damage(5)], { Id: "Slow", InterruptedBy: ["Silenced"], ...timing }),
						foe,
					);
					clock.Step(0.5);
					cause(hero);
					clock.Step(5);
					settle();
					expectSame([healthOf(foe), hero.GetCast(), hero.Instance.GetAttribute("_AK.Unit.Cast")], [1000]);
					expectSame([endings.size(), endings[0][1], hero.Interrupt()], [1, false, false]);
				}
			}
		});

		it("does not come from another tag, or from a stun that a Batch takes back", () => {
			const { clock, hero, foe } = party();
			hero.UseSkill(learn(hero, [damage(5)], { CastTime: 1 }), foe);
			hero.AddTag("Silenced");
			expect(() => hero.Stats.Batch(() => hero.AddTag("Stunned") && error("undo"))).to.throw("undo");
			clock.Step(1);
			expect(healthOf(foe)).to.equal(995);
		});

		it("leaves a WhileStunned skill to break the stun, or to strike under it", () => {
			const { clock, hero, foe } = party();
			hero.ApplyEffect(effect({ Tags: ["Stunned"] }));
			hero.UseSkill(learn(hero, [damage(5)], { WhileStunned: true, CastTime: 1 }), foe);
			clock.Step(1);
			hero.UseSkill(learn(hero, [{ Dispel: "Stunned" }], { WhileStunned: true, Targets: "Self" }));
			hero.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
		});
	});

	describe("a client", () => {
		if (inStudio) SKIP();

		it("sees each stage, and its end", () => {
			const { hero, foe } = party({}, "Heartbeat");
			const client = join();
			replicate();
			const view = own(new client.Kit.UnitView(client.find(hero.Instance), client.Kit.defineStats({})));
			const changes = record(view.Changed);
			hero.UseSkill(learn(hero, [], { CastTime: 1, Channel: { Duration: 1, Period: 1 } }), foe);
			for (const seconds of [0.5, 1]) {
				task.wait(seconds);
				expectSame(view.GetCast(), hero.GetCast());
				expect(view.GetCast()!.EndsAt - Workspace.GetServerTimeNow()).to.be.near(0.5, 0.1);
			}
			task.wait(1);
			expectSame([view.GetCast(), changes.size() >= 3], [undefined, true]);
		});
	});
};
