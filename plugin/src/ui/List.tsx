import Vide, { type Derivable, derive, effect, indexes, read, source, untrack } from "@rbxts/vide";
import { Box, destroyWithScope, FILL } from "./controls";
import { themed } from "./theme";

const SCROLL_BAR_WIDTH = 8;

/** Where a row is drawn. `top` is in pixels from the top of the list's visible area. */
export interface RowPlacement {
	readonly top: () => number;
	/** Set this to true to draw the row on top of its neighbours. */
	readonly isRaised: Vide.Source<boolean>;
}

interface Props<T> {
	readonly items: () => { readonly size: number; readonly at: (index: number) => T };
	/**
	 * A placeholder item. If it is given, unused rows are hidden and given this item instead of being destroyed,
	 * because creating a row costs far more than updating a row.
	 */
	readonly spare?: T;
	readonly rowHeight: Derivable<number>;
	readonly height: () => number;
	/** Whenever this source is set, the list scrolls the row at `index` into view. */
	readonly scrollTarget?: () => { readonly index: number };
	readonly children: (item: () => T, placement: RowPlacement) => Vide.Node;
}

interface Slot<T> {
	readonly index: number;
	readonly item: T;
}

/**
 * A virtualized list, which creates instances only for the rows in view. When a row scrolls out of view, its instances
 * are reused for a row that scrolls into view.
 */
export function List<T extends defined>(props: Props<T>): Vide.Node {
	const { items, spare, height, scrollTarget, children } = props;
	const rowHeight = derive(() => read(props.rowHeight));
	const scrolled = source(0);
	const size = derive(() => items().size);
	const offset = derive(() => math.clamp(scrolled(), 0, math.max(0, size() * rowHeight() - height())));
	const firstInView = derive(() => offset().idiv(rowHeight()));
	const slotCount = derive(() => math.ceil(math.max(0, height()) / rowHeight()) + 1);

	const slots = (): Map<number, Slot<T>> => {
		const [{ size: count, at }, filled] = [items(), new Map<number, Slot<T>>()];
		const first = math.clamp(firstInView(), 0, math.max(0, count - slotCount()));
		for (const index of $range(first, first + slotCount() - 1)) {
			const item = index < count ? at(index) : spare;
			if (item !== undefined) filled.set(index % slotCount(), { index, item });
		}
		return filled;
	};

	const followScrollTarget = (frame: ScrollingFrame): void =>
		effect(() => {
			const top = (scrollTarget?.().index ?? 0) * untrack(rowHeight);
			const nearest = untrack(() => math.min(top, math.max(offset(), top + rowHeight() - height())));
			frame.CanvasPosition = new Vector2(0, nearest);
		});

	return (
		<scrollingframe
			Name="List"
			Size={FILL}
			BackgroundTransparency={1}
			CanvasSize={() => UDim2.fromOffset(0, size() * rowHeight())}
			CanvasPositionChanged={({ Y }) => scrolled(Y)}
			ScrollingDirection={Enum.ScrollingDirection.Y}
			ScrollBarThickness={SCROLL_BAR_WIDTH}
			ScrollBarImageColor3={themed("DimmedText")}
			VerticalScrollBarInset={Enum.ScrollBarInset.ScrollBar}
			action={followScrollTarget}
		>
			{indexes(slots, (slot) => {
				const [index, item, isRaised] = [derive(() => slot().index), derive(() => slot().item), source(false)];
				return (
					<Box
						Name="Slot"
						Visible={() => item() !== spare}
						Position={() => UDim2.fromOffset(0, index() * rowHeight())}
						Size={() => new UDim2(1, 0, 0, rowHeight())}
						ZIndex={() => (isRaised() ? 2 : 1)}
						action={destroyWithScope}
					>
						{children(item, { top: () => index() * rowHeight() - offset(), isRaised })}
					</Box>
				);
			})}
		</scrollingframe>
	);
}
