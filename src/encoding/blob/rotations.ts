/**
 * The unit vectors +X, +Y, +Z, -X, -Y and -Z. A rotation's id is 1 + 6 × a + b, where a and b are the indices in this
 * list of the rotation matrix's first and second columns.
 */
const NORMALS = [
	[1, 0, 0],
	[0, 1, 0],
	[0, 0, 1],
	[-1, 0, 0],
	[0, -1, 0],
	[0, 0, -1],
];

/** The 24 axis-aligned rotations, each as nine components row by row, by the id that stands for it in a blob. */
export const ROTATIONS = new Map<number, number[]>();

NORMALS.forEach((x, xIndex) => {
	NORMALS.forEach((y, yIndex) => {
		if (xIndex % 3 === yIndex % 3) return;
		const z = [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]];
		const rows = [x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2]];
		ROTATIONS.set(
			1 + 6 * xIndex + yIndex,
			rows.map((component) => (component === 0 ? 0 : component)),
		);
	});
});

/** The id of the rotation in a CFrame's twelve components, or 0 if it is not exactly axis-aligned. */
export function rotationIdOf(components: readonly number[]): number {
	for (const [id, rows] of ROTATIONS) {
		if (rows.every((component, index) => component === components[index + 3])) return id;
	}
	return 0;
}
