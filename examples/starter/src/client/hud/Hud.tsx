import { type AttributeMap, UnitView } from "@rbxts/attribute-kit";
import Vide, { cleanup, source } from "@rbxts/vide";
import { data } from "shared/data";
import type { Loot } from "shared/loot";
import { Bag, Classes, Skills } from "./controls";
import { CastBar, Effects, PoolBar } from "./status";
import { COLORS, List } from "./widgets";

export function Hud(props: { character: Instance; ogre: Instance; bag: AttributeMap<Loot> }): Vide.Node {
	const [hero, ogre] = [new UnitView(props.character, data.Units.Hero), new UnitView(props.ogre, data.Units.Ogre)];
	const level = source(hero.Stats.Get("Level"));
	hero.Stats.GetChangedSignal("Level").Connect((value) => level(value));
	cleanup(hero);
	cleanup(ogre);

	return (
		<screengui Name="Hud" ResetOnSpawn={false} action={cleanup}>
			<List name="Ogre" direction="Vertical" anchor={new Vector2(0.5, 0)}>
				<PoolBar pool={ogre.Stats.Pools.Health} title="Ogre" color={COLORS.Foe} order={1} />
				<CastBar view={ogre} order={2} />
				<Effects view={ogre} order={3} />
			</List>
			<List name="Hero" direction="Vertical" anchor={new Vector2(0.5, 1)}>
				<CastBar view={hero} order={1} />
				<Effects view={hero} order={2} />
				<PoolBar
					pool={hero.Stats.Pools.Health}
					title={() => `Level ${level()}`}
					color={COLORS.Health}
					order={3}
				/>
				<PoolBar pool={hero.Stats.Pools.Mana} title="Mana" color={COLORS.Mana} order={4} />
				<Skills view={hero} foe={props.ogre} order={5} />
			</List>
			<Classes view={hero} />
			<Bag bag={props.bag} />
		</screengui>
	);
}
