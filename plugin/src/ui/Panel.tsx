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
const SPARE_ROW: Row = { path: [Section.Unit], values: [{}], isOpen: false, parent: new Branch([], [], undefined) };

function titleOf(instances: readonly Instance[]): string {
	const [first] = instances;
	if (instances.size() !== 1) return instances.isEmpty() ? TITLE : `${TITLE} - ${instances.size()} items`;
	return `${TITLE} - ${first.ClassName} "${caption(first.Name)}"`;
}

export function Panel({ widget }: { widget: PluginGui }): Vide.Node {
	followTheme();
	const [bench, panel] = [new PanelState(), source(widget.AbsoluteSize)];
	connect(widget.GetPropertyChangedSignal("AbsoluteSize"), () => panel(widget.AbsoluteSize));
	effect(() => (widget.Title = titleOf(bench.selection.instances())));

	const room = (): number => math.max(0, panel().Y - TOOLBAR_HEIGHT - STATUS_HEIGHT);
	const reportHeight = derive(() => heightOfReport(bench.report, panel().X, room().idiv(2)));
	const frame = {
		top: () => TOOLBAR_HEIGHT,
		width: derive(() => panel().X),
		height: derive(() => room() - reportHeight()),
	};
	const rows = (): { size: number; at: (index: number) => Row } => {
		const tree = bench.tree();
		return { size: tree.size, at: (index) => tree.rowAt(index) };
	};

	return (
		<frame Name="Panel" Size={FILL} BackgroundColor3={themed("MainBackground")} action={destroyWithScope}>
			<Toolbar bench={bench} />
			<Box
				Name="Tree"
				Position={UDim2.fromOffset(0, TOOLBAR_HEIGHT)}
				Size={() => new UDim2(1, 0, 0, frame.height())}
			>
				<List items={rows} spare={SPARE_ROW} rowHeight={ROW_HEIGHT} height={frame.height} wanted={bench.wanted}>
					{(row, placing) => <TreeRow {...{ bench, row, placing, frame }} />}
				</List>
				<Label
					Name="Empty"
					{...WRAPPED}
					Visible={() => bench.tree().size === 0}
					Text={() =>
						bench.selection.instances().isEmpty()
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
				Position={() => UDim2.fromOffset(0, TOOLBAR_HEIGHT + frame.height())}
				Size={() => new UDim2(1, 0, 0, reportHeight())}
			>
				<ReportView report={bench.report} width={frame.width} height={reportHeight} />
			</Box>
			<StatusBar bench={bench} />
			<Each of={bench.form}>{(form) => <FormView {...{ bench, form, panel }} />}</Each>
			<Each of={bench.excerpt}>
				{(excerpt) => <ExcerptView {...{ excerpt, panel }} close={() => bench.excerpt(undefined)} />}
			</Each>
			<Each of={bench.menu}>
				{(menu) => <MenuView {...{ menu, panel }} close={() => bench.menu(undefined)} />}
			</Each>
		</frame>
	);
}
