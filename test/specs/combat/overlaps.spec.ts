import { defineEffect, type EffectSpec, type Unit } from "../../../src";
import { expectSame, record, settle } from "../helpers";
import { arena, healthOf } from "./fixtures";

export = () => {
	const burn = (extra?: Omit<EffectSpec, "Id">) =>
		defineEffect({ Id: "Burn", Duration: 5, Period: 1, Damage: { Scaling: { Power: 1 } }, ...extra });
	const Burn = burn();

	function scene() {
		const { add, clock, world, orc } = arena({}, { MaxHealth: 10000, Speed: 16 });
		const caster = (Power: number, stats?: Record<string, number>) => add(`Power${Power}`, { Power, ...stats });
		/** What the orc loses in each of the next seconds. */
		const losses = (seconds: number) =>
			table.create(seconds, 0).map(() => {
				const before = healthOf(orc);
				clock.Step(1);
				return before - healthOf(orc);
			});
		return { clock, world, orc, caster, losses, lost: () => 10000 - healthOf(orc) };
	}

	describe("two casters of one effect", () => {
		it("give the stronger's ticks, whoever came first and however stacks are counted", () => {
			for (const Reapply of ["Refresh", "Independent"] as const) {
				for (const powers of [
					[50, 1],
					[1, 50],
				]) {
					const { clock, orc, caster, lost } = scene();
					const effect = burn({ Reapply });
					for (const power of powers) orc.ApplyEffect(effect, caster(power));
					clock.Step(20);
					expect(lost()).to.equal(250);
				}
			}
		});

		it("each run to their own end", () => {
			const { clock, orc, caster, losses } = scene();
			orc.ApplyEffect(Burn, caster(50));
			clock.Step(2);
			orc.ApplyEffect(Burn, caster(1));
			expectSame(losses(6), [50, 50, 50, 1, 1, 0]);
		});

		it("each add their own time to an effect that extends, the stronger's first", () => {
			for (const powers of [
				[50, 1],
				[1, 50],
			]) {
				const { orc, caster, losses } = scene();
				const effect = burn({ Reapply: "Extend", Duration: 2 });
				for (const power of powers) orc.ApplyEffect(effect, caster(power));
				expectSame(losses(5), [50, 50, 1, 1, 0]);
			}
		});

		it("are compared by all of their numbers", () => {
			const Flames = burn({ Damage: { Amount: 10, Type: "Fire" } });
			const boosts: Array<(unit: Unit) => unknown> = [
				(unit) => unit.Stats.AddStat("FireDamage", 2),
				(unit) => unit.Stats.AddStat("CritChance", 1),
				(unit) => unit.AddDamageModifier({ Direction: "Outgoing", Flat: 10 }),
			];
			for (const boost of boosts) {
				const { orc, caster, losses } = scene();
				const strong = caster(0);
				boost(strong);
				for (const source of [strong, caster(0)]) orc.ApplyEffect(Flames, source);
				expectSame(losses(1), [20]);
			}
		});

		it("are compared by their healing too", () => {
			const { orc, caster, losses } = scene();
			orc.Stats.Pools.Health.Set(1);
			const Renew = defineEffect({ Id: "Renew", Period: 1, Heal: { Scaling: { Power: 1 } } });
			for (const power of [50, 1]) orc.ApplyEffect(Renew, caster(power));
			expectSame(losses(1), [-50]);
		});

		it("leave an enemy's ticks alone if one is a teammate", () => {
			for (const power of [1, 1000]) {
				const { clock, orc, caster, lost } = scene();
				const teammate = caster(power);
				for (const unit of [orc, teammate]) unit.SetTeam("Horde");
				for (const source of [caster(10), teammate]) orc.ApplyEffect(Burn, source);
				clock.Step(20);
				expect(lost()).to.equal(50);
			}
		});

		it("do not keep an enemy's stack going if one is a teammate", () => {
			const { clock, orc, caster, lost } = scene();
			const [effect, teammate] = [burn({ MaxStacks: 5, Duration: 2 }), caster(1)];
			for (const unit of [orc, teammate]) unit.SetTeam("Horde");
			orc.ApplyEffect(effect, caster(10));
			for (const step of [1, 1, 1, 9]) {
				orc.ApplyEffect(effect, teammate);
				clock.Step(step);
			}
			expect(lost()).to.equal(20);
		});

		it("each deal their own damage at once, also in one batch", () => {
			const { orc, caster, lost } = scene();
			const effect = burn({ InitialDamage: { Scaling: { Power: 1 } } });
			const casters = [caster(50), caster(1)];
			orc.Stats.Batch(() => casters.forEach((source) => orc.ApplyEffect(effect, source)));
			expect(lost()).to.equal(51);
		});

		it("are as they were after a batch that is taken back", () => {
			const { orc, caster, losses } = scene();
			const [weak, strong] = [caster(1), caster(50)];
			const effect = orc.ApplyEffect(Burn, weak)!;
			expect(() => orc.Stats.Batch(() => orc.ApplyEffect(Burn, strong) && error("aborted"))).to.throw("aborted");
			expectSame([losses(1), effect.Source === weak], [[1], true]);
		});
	});

	it("one caster's reapplying renews its numbers, in all of its stacks", () => {
		const { orc, caster, losses } = scene();
		const [mage, effect] = [caster(50), burn({ MaxStacks: 2 })];
		orc.ApplyEffect(effect, mage);
		mage.Stats.SetBase("Power", 1);
		orc.ApplyEffect(effect, mage);
		expectSame(losses(1), [2]);
	});

	it("a kill stays the poisoner's when no one reapplies the poison, before or after its own end", () => {
		for (const Amount of [3000, 1500]) {
			const { clock, orc, caster } = scene();
			const [poisoner, Poison, deaths] = [caster(0), burn({ Damage: { Amount } }), record(orc.Died)];
			const poison = orc.ApplyEffect(Poison, poisoner)!;
			clock.Step(3);
			orc.ApplyEffect(Poison);
			clock.Step(5);
			settle();
			expectSame([deaths[0][0] === poisoner, poison.Source === poisoner], [true, true]);
		}
	});

	it("no one's poison goes on if the credited caster becomes a teammate", () => {
		const { orc, caster, losses } = scene();
		const [poisoner, Poison] = [caster(0), burn({ Damage: { Amount: 3 } })];
		orc.ApplyEffect(Poison, poisoner);
		orc.ApplyEffect(Poison);
		for (const unit of [orc, poisoner]) unit.SetTeam("Horde");
		expectSame(losses(1), [3]);
	});

	describe("stacks from two casters", () => {
		it("each have their own caster's numbers and credit, also once refreshed", () => {
			const { clock, orc, caster, losses } = scene();
			const [effect, hits] = [burn({ MaxStacks: 2, Duration: 3 }), record(orc.Damaged)];
			orc.ApplyEffect(effect, caster(100));
			clock.Step(2);
			orc.ApplyEffect(effect, caster(1));
			expectSame(losses(4), [101, 101, 101, 0]);
			settle();
			const dealers = hits.map(([hit]) => (hit as { Source: Unit }).Source.Instance.Name);
			expectSame([dealers[2], dealers[3]], ["Power100", "Power1"]);
		});

		it("go to the strongest at the limit, until that one's time is up", () => {
			const { clock, orc, caster, losses } = scene();
			const effect = burn({ MaxStacks: 3, Duration: 2 });
			orc.ApplyEffect(effect, caster(100), { Stacks: 3 });
			clock.Step(1);
			orc.ApplyEffect(effect, caster(1));
			expectSame(losses(3), [300, 201, 0]);
		});
	});

	describe("a newer definition with the same id", () => {
		it("takes over the modifiers and tags", () => {
			const { orc } = scene();
			const haste = (Flat: number, tag: string) =>
				defineEffect({ Id: "Haste", Duration: 5, Modifiers: { Speed: { Flat } }, Tags: [tag, "Quick"] });
			const first = orc.ApplyEffect(haste(4, "Old"))!;
			expect(orc.ApplyEffect(haste(6, "New"))).to.equal(first);
			expectSame(
				[orc.Stats.Get("Speed"), ["Old", "New", "Quick"].map((tag) => orc.HasTag(tag))],
				[22, [false, true, true]],
			);
			first.Destroy();
			expectSame([orc.Stats.Get("Speed"), orc.HasTag("Quick")], [16, false]);
		});

		it("takes over the ticks, the period and the limit", () => {
			const { orc, losses } = scene();
			orc.ApplyEffect(burn({ Period: 4, MaxStacks: 5, Damage: { Amount: 100 } }), undefined, { Stacks: 5 });
			orc.ApplyEffect(burn({ Period: 0.5, MaxStacks: 2, Damage: { Amount: 1 } }));
			expectSame([orc.GetStacks("Burn"), losses(4)], [2, [4, 4, 4, 4]]);
			orc.ApplyEffect(defineEffect({ Id: "Burn", Duration: 5 }));
			expectSame(losses(2), [0, 0]);
		});
	});
};
