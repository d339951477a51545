import Vide, { derive, source } from "@rbxts/vide";
import type { Menu, MenuItem } from "../panel/popups";
import { Box, BoxedInput, destroyWithScope, focusSoon, Label, Link, outlined } from "./controls";
import { List } from "./List";
import { colorOf, ROW_HEIGHT, themed } from "./theme";

const [WIDTH, MARGIN] = [176, 4];
/** A menu with more items than this scrolls and has a search box. */
const MAX_ROWS = 12;

function Item({ item, choose }: { item: () => MenuItem; choose: (item: MenuItem) => void }): Vide.Node {
	const isHovered = source(false);
	const left = (): number => (item().swatch ? 26 : 8);
	return (
		<Link
			Name="Item"
			BackgroundTransparency={() => (isHovered() ? 0 : 1)}
			BackgroundColor3={() => colorOf("Item", "Hover")}
			MouseEnter={() => isHovered(true)}
			MouseLeave={() => isHovered(false)}
			Activated={() => choose(item())}
		>
			<frame
				Visible={() => item().swatch !== undefined}
				Position={UDim2.fromOffset(8, 5)}
				Size={UDim2.fromOffset(13, 13)}
				BackgroundColor3={() => item().swatch ?? new Color3()}
			/>
			<Label
				Name="Key"
				Position={() => UDim2.fromOffset(left(), 0)}
				Size={() => new UDim2(1, -left(), 1, 0)}
				Text={() => item().text}
			/>
		</Link>
	);
}

export function MenuView({
	menu,
	panelSize,
	close,
}: {
	menu: Menu;
	panelSize: () => Vector2;
	close: () => void;
}): Vide.Node {
	const search = source("");
	const searchHeight = menu.items.size() > MAX_ROWS ? ROW_HEIGHT + MARGIN : 0;
	const fullHeight = math.min(menu.items.size(), MAX_ROWS) * ROW_HEIGHT + searchHeight + 2;
	const height = (): number => math.min(fullHeight, panelSize().Y - MARGIN * 2);
	const found = derive(() =>
		menu.items.filter(({ text }) => text.lower().find(search().lower(), 1, true)[0] !== undefined),
	);

	function choose(item: MenuItem | undefined): void {
		close();
		item?.choose();
	}

	function onSearchEnded(isSubmitted: boolean): void {
		if (isSubmitted) choose(found().find(({ text }) => text.lower() === search().lower()) ?? found()[0]);
	}

	return (
		<Link Name="Menu" ZIndex={4} Activated={close} MouseButton2Click={close} action={destroyWithScope}>
			<Box
				{...outlined(themed("Border"))}
				Active
				BackgroundColor3={themed("Dropdown")}
				AnchorPoint={new Vector2(1, 0)}
				Position={() =>
					new UDim2(1, -MARGIN, 0, math.max(MARGIN, math.min(menu.y, panelSize().Y - height() - MARGIN)))
				}
				Size={() => UDim2.fromOffset(math.min(WIDTH, panelSize().X - MARGIN * 2), height())}
			>
				{searchHeight > 0 ? (
					<BoxedInput
						Name="Search"
						Position={UDim2.fromOffset(2, 2)}
						Size={new UDim2(1, -4, 0, ROW_HEIGHT)}
						PlaceholderText="Search"
						TextChanged={search}
						FocusLost={onSearchEnded}
						action={focusSoon}
					/>
				) : undefined}
				<Box Position={UDim2.fromOffset(0, searchHeight)} Size={new UDim2(1, 0, 1, -searchHeight)}>
					<List
						items={() => {
							const items = found();
							return { size: items.size(), at: (index) => items[index] };
						}}
						rowHeight={ROW_HEIGHT}
						height={() => height() - searchHeight - 2}
					>
						{(item) => <Item {...{ item, choose }} />}
					</List>
				</Box>
			</Box>
		</Link>
	);
}
