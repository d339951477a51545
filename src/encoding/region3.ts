const scratch = buffer.create(4);

/** The 32-bit float that lies `steps` away from the one nearest to `value`. */
function neighbour(value: number, steps: number): number {
	buffer.writef32(scratch, 0, value);
	buffer.writeu32(scratch, 0, buffer.readu32(scratch, 0) + steps);
	return buffer.readf32(scratch, 0);
}

const NEARBY = [0, 1, -1, 2, -2];

/** Two bounds from which the engine derives exactly this centre and size, despite its rounding. */
function boundsOf(centre: number, size: number): [number, number] {
	// The bound further from zero is the coarser one, so it is settled first.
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

/** A Region3 is made from its corners but shows only its centre and size. This finds corners that make it again. */
export function cornersOf({ CFrame: centre, Size: size }: Region3): number[] {
	const [x, y, z] = [boundsOf(centre.X, size.X), boundsOf(centre.Y, size.Y), boundsOf(centre.Z, size.Z)];
	return [x[0], y[0], z[0], x[1], y[1], z[1]];
}
