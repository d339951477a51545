const scratch = buffer.create(4);

/** Returns the 32-bit float that is `steps` representable values away from the float nearest to `value`. */
function neighbour(value: number, steps: number): number {
	buffer.writef32(scratch, 0, value);
	buffer.writeu32(scratch, 0, buffer.readu32(scratch, 0) + steps);
	return buffer.readf32(scratch, 0);
}

const NEARBY = [0, 1, -1, 2, -2];

/** Searches for two bounds on one axis from which the engine derives exactly this centre and size, despite rounding. */
function boundsOf(centre: number, size: number): [number, number] {
	// The bound further from zero has less precision, so it is chosen first.
	const direction = centre < 0 === size < 0 ? 1 : -1;
	for (const farStep of NEARBY) {
		const far = neighbour(centre + (direction * size) / 2, farStep);
		const bySize = far - direction * size;
		const byCentre = 2 * centre - far;
		for (const guess of [(bySize + byCentre) / 2, bySize, byCentre]) {
			for (const nearStep of NEARBY) {
				const near = neighbour(guess, nearStep);
				const [min, max] = direction === 1 ? [near, far] : [far, near];
				const region = new Region3(new Vector3(min, 0, 0), new Vector3(max, 0, 0));
				if (region.CFrame.X === centre && region.Size.X === size) return [min, max];
			}
		}
	}
	return [centre - size / 2, centre + size / 2];
}

/**
 * Returns two corners, as six numbers, that rebuild the same Region3. A Region3 is constructed from its corners, but
 * exposes only its centre and size.
 */
export function cornersOf({ CFrame: centre, Size: size }: Region3): number[] {
	const [x, y, z] = [boundsOf(centre.X, size.X), boundsOf(centre.Y, size.Y), boundsOf(centre.Z, size.Z)];
	return [x[0], y[0], z[0], x[1], y[1], z[1]];
}
