import Vide, { type Derivable, derive, effect, indexes, read, source, untrack } from "@rbxts/vide";
import { Box, destroyWithScope, FILL } from "./controls";
import { themed } from "./theme";

const SCROLL_BAR_WIDTH = 8;

/** Where a row is in the list's window. */
export interface Placing {
	readonly top: () => number;
	/** Lifts it over its neighbours. */
	readonly isRaised: Vide.Source<boolean>;
}

interface Props<T> {
	readonly items: () => { readonly size: number; readonly at: (index: number) => T };
	/** With this, rows that the items do not fill are kept, hidden and showing it. Making rows costs far more than filling them. */
	readonly spare?: T;
	readonly rowHeight: Derivable<number>;
	readonly height: () => number;
	/** Each time that it is set, that row is brought into view. */
	readonly wanted?: () => { readonly index: number };
	readonly children: (item: () => T, placing: Placing) => Vide.Node;
}

interface Slot<T> {
	readonly index: number;
	readonly item: T;
}

/** Has instances only for the rows in view. A row keeps its instances until it leaves, and they then go to one that enters. */
export function List<T extends defined>(props: Props<T>): Vide.Node {
	const { items, spare, height, wanted, children } = props;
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

	const scrollToWanted = (frame: ScrollingFrame): void =>
		effect(() => {
			const top = (wanted?.().index ?? 0) * untrack(rowHeight);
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
			action={scrollToWanted}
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
