import { AGAINST_ROWS, limitOf, MEMORY_ROWS, RATIO_ROWS, SHAPE_ROWS } from "./rows.mjs";

/** @typedef {Record<"interpreted" | "compiled", Record<string, import("./rows.mjs").Figures>>} Results */

const MODES = /** @type {const} */ (["interpreted", "compiled"]);

/** @param {number} value */
function short(value) {
	return value < 0.1 ? value.toPrecision(2) : value.toFixed(2);
}

/** @param {string[][]} rows the first is the heading */
function table(rows) {
	const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
	const line = (/** @type {string[]} */ cells) =>
		`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
	return [line(rows[0]), line(widths.map((width) => "-".repeat(width))), ...rows.slice(1).map(line)].join("\n");
}

/**
 * @param {import("./rows.mjs").Row} row
 * @param {Results} results
 */
function ratioCells(row, results) {
	const measured = MODES.filter((mode) => results[mode][row.id]);
	const missed = measured.filter((mode) => {
		const figures = results[mode][row.id];
		return figures.ratio > (limitOf(row, mode) ?? Infinity) || row.alsoHolds?.(figures) === false;
	});
	const { calls, bytes } = results[measured[0]][row.id];
	return [
		row.work,
		row.baseline ?? "",
		...MODES.map((mode) => (results[mode][row.id] ? short(results[mode][row.id].ratio) : "")),
		[row.limit, row.nativeLimit].flatMap((limit) => (limit ? [short(limit)] : [])).join(", "),
		row.limit === undefined ? "" : missed.length === 0 ? "yes" : `no: ${missed.join(", ")}`,
		calls === undefined ? "" : `${Number(calls.toFixed(2))}`,
		bytes === undefined ? "" : bytes.toFixed(0),
	];
}

/** @param {Results} results */
function shapeRows(results) {
	const shapes = SHAPE_ROWS.filter(({ id }) => results.compiled[id]);
	const rows = shapes.map(({ id, shape, mostBytes }) => {
		const { size, baselineSize, floor } = results.compiled[id];
		return [
			shape,
			`${size}`,
			mostBytes === undefined ? "" : `${mostBytes}${size > mostBytes ? ", missed" : ""}`,
			short(size / baselineSize),
			...MODES.map((mode) => short(results[mode][id].ratio)),
			floor === undefined ? "" : MODES.map((mode) => `${Math.round(results[mode][id].floor * 100)}%`).join(", "),
		];
	});
	const columns = [
		shapes.map(({ id }) => results.compiled[id].size / results.compiled[id].baselineSize),
		...MODES.map((mode) => shapes.map(({ id }) => results[mode][id].ratio)),
	];
	const ranges = columns.map((column) => `${short(Math.min(...column))} to ${short(Math.max(...column))}`);
	return shapes.length === 0 ? [] : [...rows, ["Best to worst", "", "", ...ranges, ""]];
}

/** @param {Results} results */
export function toMarkdown(results) {
	const ratios = RATIO_ROWS.filter(({ id }) => results.compiled[id]).map((row) => ratioCells(row, results));
	const memory = MEMORY_ROWS.filter(({ id }) => results.compiled[id]).map(({ id, work, target, holds, show }) => {
		const figures = results.compiled[id];
		return [work, show(figures), target ?? "", holds ? (holds(figures) ? "yes" : "no") : ""];
	});
	const tables = [
		[["Work", "Baseline", "Interpreted", "Compiled", "At most", "Met", "Engine calls", "Bytes"], ...ratios],
		[["Shape", "Bytes", "At most", "Size", "Interpreted", "Compiled", "Lune's share"], ...shapeRows(results)],
		[["Memory and traffic", "Measured", "Target", "Met"], ...memory],
	];
	return tables.flatMap((rows) => (rows.length > 1 ? [table(rows)] : [])).join("\n\n");
}

/**
 * This checkout's time and garbage, each divided by another commit's.
 * @param {Results} results
 * @param {string} revision
 */
export function toComparison(results, revision) {
	const rows = AGAINST_ROWS.map(({ id, work }) => [
		work,
		...MODES.map((mode) => short(results[mode][id].ratio)),
		short(results.compiled[id].bytesRatio),
	]);
	return table([[`Against ${revision}`, "Interpreted", "Compiled", "Garbage"], ...rows]);
}

/**
 * Each figure as a share of its limit, so that one line marks every target.
 * @param {Results} results
 */
export function toChart(results) {
	const [left, scale, top, step] = [290, 340, 56, 30];
	const colors = { interpreted: "#2f6fb5", compiled: "#e08a2e" };
	const rows = RATIO_ROWS.filter((row) => row.limit !== undefined);
	const height = top + rows.length * step + 12;

	const bars = rows.flatMap((row, index) => {
		const y = top + index * step;
		const pair = MODES.flatMap((mode, offset) => {
			const figures = results[mode][row.id];
			if (!figures) return [];
			const width = Math.min(1.25, figures.ratio / Number(limitOf(row, mode))) * scale;
			return [
				`<rect x="${left}" y="${y + offset * 12}" width="${width.toFixed(1)}" height="11" fill="${colors[mode]}"/>`,
				`<text x="${(left + width - 4).toFixed(1)}" y="${y + offset * 12 + 9}" font-size="10" fill="#fff" text-anchor="end">${short(figures.ratio)}×</text>`,
			];
		});
		return [`<text x="${left - 8}" y="${y + 16}" text-anchor="end">${row.work}</text>`, ...pair];
	});
	const legend = MODES.map(
		(mode, index) =>
			`<rect x="${left + index * 100}" y="33" width="11" height="11" fill="${colors[mode]}"/><text x="${left + 16 + index * 100}" y="43">${mode}</text>`,
	);
	return [
		`<svg xmlns="http://www.w3.org/2000/svg" width="730" height="${height}" font-family="sans-serif" font-size="12" fill="#222">`,
		`<rect width="730" height="${height}" fill="#fff"/>`,
		'<text x="12" y="20" font-size="14">Cost as a ratio to each baseline, drawn against its target. Shorter is better.</text>',
		...legend,
		...bars,
		`<path d="M${left + scale} 48V${height - 8}" stroke="#222" stroke-dasharray="4 3"/>`,
		`<text x="${left + scale}" y="43" text-anchor="middle">target</text>`,
		"</svg>\n",
	].join("\n");
}
