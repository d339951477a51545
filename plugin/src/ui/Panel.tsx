import Vide, { derive, effect, source } from "@rbxts/vide";
import { connect } from "../panel/connect";
import { PanelState } from "../panel/PanelState";
import { Section } from "../place/sections";
import { Branch, type Row } from "../tree/Branch";
import { caption } from "../values/text";
import { Box, destroyWithScope, Each, FILL, Label, Padding, WRAPPED } from "./controls";
import { ExcerptView } from "./ExcerptView";
import { FormView } from "./FormView";
import { List } from "./List";
import { MenuView } from "./MenuView";
import { heightOfReport, ReportView } from "./ReportView";
import { STATUS_HEIGHT, StatusBar } from "./StatusBar";
import { followTheme, ROW_HEIGHT, themed } from "./theme";
import { Toolbar, TOOLBAR_HEIGHT } from "./Toolbar";
import { TreeRow } from "./TreeRow";

export const TITLE = "AttributeKit";
/** The placeholder that the list gives to its hidden, unused rows. */
const SPARE_ROW: Row = { path: [Section.Unit], values: [{}], isOpen: false, parent: new Branch([], [], undefined) };

function titleOf(instances: readonly Instance[]): string {
	const [first] = instances;
	if (instances.size() !== 1) return instances.isEmpty() ? TITLE : `${TITLE} - ${instances.size()} items`;
	return `${TITLE} - ${first.ClassName} "${caption(first.Name)}"`;
}

export function Panel({ widget }: { widget: PluginGui }): Vide.Node {
	followTheme();
	const [panel, panelSize] = [new PanelState(), source(widget.AbsoluteSize)];
	connect(widget.GetPropertyChangedSignal("AbsoluteSize"), () => panelSize(widget.AbsoluteSize));
	effect(() => (widget.Title = titleOf(panel.selection.instances())));

	const availableHeight = (): number => math.max(0, panelSize().Y - TOOLBAR_HEIGHT - STATUS_HEIGHT);
	const reportHeight = derive(() => heightOfReport(panel.report, panelSize().X, availableHeight().idiv(2)));
	const bounds = {
		top: () => TOOLBAR_HEIGHT,
		width: derive(() => panelSize().X),
		height: derive(() => availableHeight() - reportHeight()),
	};
	const rows = (): { size: number; at: (index: number) => Row } => {
		const tree = panel.tree();
		return { size: tree.size, at: (index) => tree.rowAt(index) };
	};

	return (
		<frame Name="Panel" Size={FILL} BackgroundColor3={themed("MainBackground")} action={destroyWithScope}>
			<Toolbar panel={panel} />
			<Box
				Name="Tree"
				Position={UDim2.fromOffset(0, TOOLBAR_HEIGHT)}
				Size={() => new UDim2(1, 0, 0, bounds.height())}
			>
				<List
					items={rows}
					spare={SPARE_ROW}
					rowHeight={ROW_HEIGHT}
					height={bounds.height}
					scrollTarget={panel.scrollTarget}
				>
					{(row, placement) => <TreeRow {...{ panel, row, placement, bounds }} />}
				</List>
				<Label
					Name="Empty"
					{...WRAPPED}
					Visible={() => panel.tree().size === 0}
					Text={() =>
						panel.selection.instances().isEmpty()
							? "Select an instance to see its attributes."
							: "Nothing matches the filter."
					}
					TextColor3={themed("DimmedText")}
					TextXAlignment={Enum.TextXAlignment.Center}
				>
					<Padding x={12} y={16} />
				</Label>
			</Box>
			<Box
				Name="Report"
				Visible={() => reportHeight() > 0}
				Position={() => UDim2.fromOffset(0, TOOLBAR_HEIGHT + bounds.height())}
				Size={() => new UDim2(1, 0, 0, reportHeight())}
			>
				<ReportView report={panel.report} width={bounds.width} height={reportHeight} />
			</Box>
			<StatusBar panel={panel} />
			<Each of={panel.form}>{(form) => <FormView {...{ panel, form, panelSize }} />}</Each>
			<Each of={panel.excerpt}>
				{(excerpt) => <ExcerptView {...{ excerpt, panelSize }} close={() => panel.excerpt(undefined)} />}
			</Each>
			<Each of={panel.menu}>
				{(menu) => <MenuView {...{ menu, panelSize }} close={() => panel.menu(undefined)} />}
			</Each>
		</frame>
	);
}
