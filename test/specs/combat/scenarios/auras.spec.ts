// The numbers are those of ModiBuff's AuraTests and CallbackTests.
import { effect, moveTo, party } from "../party";
import { expectSame } from "../../helpers";
import { attackOf, might } from "./pieces";

export = () => {
	/** Each second it gives those nearby 5 attack, for a little over a second. */
	function pulse(Radius: number, Targets: "Ally" | "Any") {
		const Actions = [{ Effect: might(5, { Duration: 1.05 }) }];
		return effect({ Period: 1, Triggers: [{ When: "Tick", Area: { Radius }, Targets, Actions }] });
	}
	const Drums = pulse(10, "Ally");

	/** Just after the first beat. */
	function drumming() {
		const scene = party();
		scene.hero.ApplyEffect(Drums, scene.hero);
		scene.clock.Step(1);
		return scene;
	}

	describe("an aura that pulses", () => {
		it("reaches its holder and allies at the first beat, and no foe", () => {
			const { clock, hero, ally, foe } = party();
			hero.ApplyEffect(Drums, hero);
			expect(attackOf(hero)).to.equal(10);
			clock.Step(1);
			expectSame([hero, ally, foe].map(attackOf), [15, 15, 20]);
		});

		it("fades from an ally that has left", () => {
			const { clock, hero, ally } = drumming();
			expectSame([hero, ally].map(attackOf), [15, 15]);
			moveTo(ally, 50);
			clock.Step(1.1);
			expect(attackOf(ally)).to.equal(10);
		});

		it("renews its bonus without adding to it", () => {
			const { clock, ally } = drumming();
			for (const pause of [0, 0.8, 0.8]) {
				clock.Step(pause);
				expect(attackOf(ally)).to.equal(15);
			}
		});

		it("takes back an ally that returns", () => {
			const { clock, ally } = drumming();
			expect(attackOf(ally)).to.equal(15);
			moveTo(ally, 50);
			clock.Step(1.1);
			expect(attackOf(ally)).to.equal(10);
			moveTo(ally, 0);
			clock.Step(1);
			expect(attackOf(ally)).to.equal(15);
		});

		it("adds to another that has a different reach", () => {
			const { clock, hero, ally, foe } = party();
			moveTo(ally, 8);
			for (const radius of [10, 5]) hero.ApplyEffect(pulse(radius, "Any"), hero);
			expect(attackOf(hero)).to.equal(10);
			clock.Step(1);
			expectSame([hero, ally, foe].map(attackOf), [20, 15, 30]);
		});

		it("serves only the other side once it has changed hands", () => {
			const { clock, hero, ally, foe } = drumming();
			expect(attackOf(ally)).to.equal(15);
			hero.RemoveEffect(Drums);
			foe.ApplyEffect(Drums, foe);
			clock.Step(1.05);
			expectSame([hero, ally, foe].map(attackOf), [10, 10, 25]);
		});
	});

	describe("a tether", () => {
		it("strengthens its holder only within 3 studs of its source", () => {
			const { clock, hero, foe } = party();
			const Beacon = effect({ Aura: { Radius: 3, Targets: "Any", Effect: effect({ Tags: ["Near"] }) } });
			const Bond = might(5);
			const Tether = effect({
				Period: 1,
				Triggers: [
					{ When: "Applied", Actions: [{ Effect: Beacon, On: "Target" }] },
					{ When: "Tick", If: { Self: { Tags: ["Near"] } }, Actions: [{ Effect: Bond }] },
					{ When: "Tick", If: { Self: { WithoutTags: ["Near"] } }, Actions: [{ Remove: Bond }] },
				],
			});
			foe.ApplyEffect(Tether, hero);
			for (const [place, attack] of [
				[0, 25],
				[3, 20],
				[1, 25],
			]) {
				moveTo(foe, place, place);
				clock.Step(1);
				expect(attackOf(foe)).to.equal(attack);
			}
		});
	});
};
