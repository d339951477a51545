import { defineCue, defineEffect, defineStats, StatSheet } from "../../../src";
import { complaintsFrom, expectSame, folder, own } from "../helpers";
import { arena, fighter } from "./fixtures";

export = () => {
	/** The orc has a shield, an effect, and a stat that it gained only for that effect. */
	function warded() {
		const scene = arena();
		const plain = scene.orc.Instance.GetAttributes();
		scene.orc.AddShield({ Amount: 10 });
		scene.orc.ApplyEffect(defineEffect({ Id: "Ward", Modifiers: { FireResistance: { Flat: 0.5 } } }));
		return { ...scene, plain };
	}

	it("of a fight are not on a unit made from a clone", () => {
		const { world, orc, plain } = warded();
		const copy = world.AddUnit(own(orc.Instance.Clone()), fighter());
		expectSame(copy.Instance.GetAttributes(), plain);
		expect(world.Damage({ Target: copy, Amount: 10, Type: "Fire" }).Dealt).to.equal(10);
	});

	it("of a fight are not in a save", () => {
		const sheet = own(new StatSheet(folder(), defineStats({ Stats: { FireResistance: 0.25 } })));
		sheet.Load(warded().orc.Stats.Save());
		expect(sheet.Get("FireResistance")).to.equal(0.25);
	});

	it("of a fight go quietly with the world", () => {
		const { world, orc, plain } = warded();
		orc.PlayCue(defineCue({ Id: "Puff", Create: () => new Instance("Folder"), Play: () => {} }));
		const complaints = complaintsFrom(() => world.Destroy());
		expectSame([complaints, orc.Instance.GetAttributes(), orc.Instance.GetTags()], [[], plain, []]);
	});
};
