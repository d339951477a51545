// What any unit shows: pools, effects and its cast.
import type { PoolView, ShownEffect, UnitView } from "@rbxts/attribute-kit";
import Vide, { type Derivable, Index, read } from "@rbxts/vide";
import { now, watch, watchPool } from "../sources";
import { Bar, COLORS, List } from "./widgets";

const WIDE = UDim2.fromOffset(300, 22);

export function PoolBar(props: { pool: PoolView; title: Derivable<string>; color: Color3; order: number }): Vide.Node {
	const state = watchPool(props.pool);
	return (
		<Bar
			name={props.pool.Name}
			text={() => `${read(props.title)}: ${math.ceil(state().value)} / ${state().max}`}
			fill={() => state().value / state().max}
			color={props.color}
			size={WIDE}
			order={props.order}
		/>
	);
}

export function CastBar({ view, order }: { view: UnitView; order: number }): Vide.Node {
	const cast = watch(view, () => view.GetCast());
	const progress = (): number => {
		const { StartedAt = 0, EndsAt = 1 } = cast() ?? {};
		return (now() - StartedAt) / (EndsAt - StartedAt);
	};
	return (
		<Bar
			name="Cast"
			text={() => cast()?.Id ?? ""}
			fill={progress}
			color={COLORS.Cast}
			size={WIDE}
			order={order}
			isVisible={() => cast() !== undefined}
		/>
	);
}

export function Effects({ view, order }: { view: UnitView; order: number }): Vide.Node {
	return (
		<List name="Effects" direction="Horizontal" order={order}>
			<Index each={watch(view, () => view.GetEffects())}>
				{(effect: () => ShownEffect, place: number) => (
					<Bar
						name={`Effect${place}`}
						text={() => effect().Id}
						fill={() => ((effect().EndsAt ?? math.huge) - now()) / (effect().Duration ?? 1)}
						color={COLORS.Effect}
						size={UDim2.fromOffset(96, 20)}
						order={place}
					/>
				)}
			</Index>
		</List>
	);
}
