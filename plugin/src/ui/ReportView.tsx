import { Selection } from "@rbxts/services";
import Vide, { derive, source } from "@rbxts/vide";
import { labelOf } from "../../../src/editing/luau";
import type { Findings, Report } from "../panel/Report";
import type { Problem } from "../place/PlaceCheck";
import { caption } from "../values/text";
import { Box, Button, Label, Line, Link, WRAPPED } from "./controls";
import { Plus } from "./icons";
import { List } from "./List";
import { CHARACTER_WIDTH, colorOf, ROW_HEIGHT, TEXT_SIZE, themed } from "./theme";

const [REPAIR_WIDTH, MARGIN] = [70, 6];
/** The approximate length of the longest problem description, in characters. */
const MAX_PROBLEM_LENGTH = 110;

function problemHeightAt(width: number): number {
	const lines = math.ceil((MAX_PROBLEM_LENGTH * CHARACTER_WIDTH) / math.max(width, 200));
	return ROW_HEIGHT + lines * TEXT_SIZE + MARGIN;
}

function findingsIn(report: Report): Findings | undefined {
	const findings = report.findings();
	return findings === "checking" ? undefined : findings;
}

/** The height of the title, and of the offer to convert the place if there is one. */
function headerHeightOf(report: Report, width: number): number {
	const hasOffer = (findingsIn(report)?.oversizedCount ?? 0) > 0;
	return ROW_HEIGHT + (hasOffer ? problemHeightAt(width) : 0);
}

/** Returns the height that the report needs to show all of its problems, capped at `maxHeight`. */
export function heightOfReport(report: Report, width: number, maxHeight: number): number {
	if (report.findings() === undefined) return 0;
	const problemCount = findingsIn(report)?.problems.size() ?? 0;
	return math.min(maxHeight, headerHeightOf(report, width) + problemCount * problemHeightAt(width));
}

function titleOf(findings: Findings | undefined): string {
	if (!findings) return "Checking...";
	const count = findings.problems.size();
	return `${count === 0 ? "No" : count} problem${count === 1 ? "" : "s"} in ${findings.instanceCount} instances`;
}

function ProblemRow({ report, problem }: { report: Report; problem: () => Problem }): Vide.Node {
	const isHovered = source(false);
	const refusal = derive(() => {
		const latest = findingsIn(report)?.refusal;
		return latest?.problem === problem() ? latest.text : undefined;
	});
	return (
		<Link
			Name="Problem"
			BackgroundTransparency={0}
			BackgroundColor3={() => colorOf("Item", isHovered() ? "Hover" : "Default")}
			MouseEnter={() => isHovered(true)}
			MouseLeave={() => isHovered(false)}
			Activated={() => Selection.Set([problem().instance])}
		>
			<Line />
			<Label
				Name="Key"
				Position={UDim2.fromOffset(MARGIN, 0)}
				Size={() => new UDim2(1, -MARGIN * 2 - (problem().repair ? REPAIR_WIDTH : 0), 0, ROW_HEIGHT)}
				Text={() => caption(`${labelOf(problem().name, problem().key)} on ${problem().instance.GetFullName()}`)}
			/>
			<Label
				Name="Cause"
				{...WRAPPED}
				TextTruncate={Enum.TextTruncate.AtEnd}
				Position={UDim2.fromOffset(MARGIN, ROW_HEIGHT)}
				Size={new UDim2(1, -MARGIN * 2, 1, -ROW_HEIGHT - 2)}
				Text={() => caption(refusal() ?? problem().text)}
				TextColor3={() => colorOf(refusal() === undefined ? "SubText" : "ErrorText")}
			/>
			<Button
				Name="Repair"
				Visible={() => problem().repair !== undefined}
				Position={new UDim2(1, -REPAIR_WIDTH - 3, 0, 3)}
				Size={UDim2.fromOffset(REPAIR_WIDTH, ROW_HEIGHT - 4)}
				Text={() => problem().repair?.title ?? ""}
				Activated={() => report.repair(problem())}
			/>
		</Link>
	);
}

const CONVERSION_ADVICE =
	"Convert before you turn on server authority or NextGenerationReplication, or Roblox deletes the long ones.";

function ConversionOffer({ report, height }: { report: Report; height: () => number }): Vide.Node {
	const count = (): number => findingsIn(report)?.oversizedCount ?? 0;
	const refusal = (): string | undefined => findingsIn(report)?.conversionRefusal;
	return (
		<frame
			Name="Conversion"
			Visible={() => count() > 0}
			Position={UDim2.fromOffset(0, ROW_HEIGHT)}
			Size={() => new UDim2(1, 0, 0, height())}
			BackgroundColor3={themed("Item")}
		>
			<Line />
			<Label
				Name="Summary"
				Position={UDim2.fromOffset(MARGIN, 0)}
				Size={new UDim2(1, -MARGIN * 2 - REPAIR_WIDTH, 0, ROW_HEIGHT)}
				Text={() => `${count()} value${count() === 1 ? " is" : "s are"} over the attribute limits`}
			/>
			<Label
				Name="Advice"
				{...WRAPPED}
				TextTruncate={Enum.TextTruncate.AtEnd}
				Position={UDim2.fromOffset(MARGIN, ROW_HEIGHT)}
				Size={new UDim2(1, -MARGIN * 2, 1, -ROW_HEIGHT - 2)}
				Text={() => caption(refusal() ?? CONVERSION_ADVICE)}
				TextColor3={() => colorOf(refusal() === undefined ? "SubText" : "ErrorText")}
			/>
			<Button
				Name="Convert"
				Position={new UDim2(1, -REPAIR_WIDTH - 3, 0, 3)}
				Size={UDim2.fromOffset(REPAIR_WIDTH, ROW_HEIGHT - 4)}
				Text="Convert"
				Activated={() => report.convert()}
			/>
		</frame>
	);
}

export function ReportView(props: { report: Report; width: () => number; height: () => number }): Vide.Node {
	const { report, width, height } = props;
	const items = (): { size: number; at: (index: number) => Problem } => {
		const problems = findingsIn(report)?.problems ?? [];
		return { size: problems.size(), at: (index) => problems[index] };
	};
	const top = (): number => headerHeightOf(report, width());
	return (
		<>
			<frame Size={new UDim2(1, 0, 0, ROW_HEIGHT)} BackgroundColor3={themed("Titlebar")}>
				<Line Position={new UDim2()} BackgroundColor3={themed("Border")} />
				<Label
					Name="Title"
					Position={UDim2.fromOffset(MARGIN, 0)}
					Size={new UDim2(1, -ROW_HEIGHT - MARGIN, 1, 0)}
					Font={Enum.Font.SourceSansSemibold}
					Text={() => titleOf(findingsIn(report))}
					TextColor3={themed("BrightText")}
				/>
				<Link
					Name="Close"
					Position={new UDim2(1, -ROW_HEIGHT, 0, 0)}
					Size={new UDim2(0, ROW_HEIGHT, 1, 0)}
					Activated={() => report.close()}
				>
					<Plus angle={45} color={themed("SubText")} />
				</Link>
			</frame>
			<ConversionOffer report={report} height={() => top() - ROW_HEIGHT} />
			<Box Position={() => UDim2.fromOffset(0, top())} Size={() => new UDim2(1, 0, 1, -top())}>
				<List items={items} rowHeight={() => problemHeightAt(width())} height={() => height() - top()}>
					{(problem) => <ProblemRow {...{ report, problem }} />}
				</List>
			</Box>
		</>
	);
}
