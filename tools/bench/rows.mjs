/** @typedef {Record<string, number>} Figures */

/**
 * @typedef {object} Row
 * @property {string} id
 * @property {string} work
 * @property {string} [baseline]
 * @property {number} [limit] the highest ratio that meets the target
 * @property {number} [nativeLimit] where compiled code has its own
 * @property {(figures: Figures) => boolean} [alsoHolds]
 */

/** "The same" and "no faster than the work" allow this much for the noise of a shared machine. */
const SAME = 1.25;

const ORDINARY = "an ordinary place";

const isFree = (/** @type {Figures} */ { bytes }) => bytes < 1;
const isOneFreeCall = (/** @type {Figures} */ figures) => figures.calls === 1 && isFree(figures);
const allocatesLinearly = (/** @type {Figures} */ { bytesRatio }) => bytesRatio <= SAME;

/** @type {Row[]} */
export const RATIO_ROWS = [
	{
		id: "read",
		work: "Read a number through .Value",
		baseline: "a bare metatable wrapper",
		limit: 1.3,
		alsoHolds: isOneFreeCall,
	},
	{
		id: "write",
		work: "Write a number through .Value",
		baseline: "a bare metatable wrapper",
		limit: 1.3,
		alsoHolds: isOneFreeCall,
	},
	{ id: "reread", work: "Read an unchanged inventory", baseline: "decoding JSON each time", limit: 1 / 100 },
	{
		id: "roundTrip",
		work: "Encode and decode the inventory",
		baseline: "Lune's native JSON",
		limit: 1 / 1.5,
		nativeLimit: 1 / 3,
	},
	{ id: "size", work: "The inventory's stored size", baseline: "JSON", limit: 0.36 },
	{ id: "update", work: "Update one field of the inventory", baseline: "encoding and decoding it" },
	{ id: "heard", work: "Write it to a manager with two listeners", baseline: "encoding and decoding it" },
	{ id: "managed", work: "Three fields through a manager and back", baseline: "binary and base64, with no manager" },
	{
		id: "entry",
		work: "Change one entry of a map of 10,000",
		baseline: "of 100",
		limit: SAME,
		alsoHolds: allocatesLinearly,
	},
	{ id: "limitedRead", work: "Under the limits: read a number", baseline: ORDINARY, limit: 1.5 },
	{ id: "limitedWrite", work: "Under the limits: write a number", baseline: ORDINARY, limit: 1.5 },
	{ id: "limitedTableRead", work: "Under the limits: read a small table", baseline: ORDINARY, limit: 1.5 },
	{ id: "limitedTableWrite", work: "Under the limits: write a small table", baseline: ORDINARY, limit: 1.5 },
	{ id: "limitedHit", work: "Under the limits: a hit", baseline: ORDINARY, limit: 1.5 },
	{ id: "limitedEffect", work: "Under the limits: apply and remove an effect", baseline: ORDINARY },
	{ id: "limitedFrame", work: "Under the limits: a frame of 500 units", baseline: ORDINARY, limit: 1.5 },
	{
		id: "limitedEntry",
		work: "Under the limits: change, add and remove entries among 10,000",
		baseline: "among 100",
		limit: SAME,
	},
	{ id: "stat", work: "Read a stat", baseline: "a method that returns a field", limit: 3, alsoHolds: isFree },
	{ id: "modifier", work: "Add and remove a modifier, 1,000 stats", baseline: "10 stats", limit: SAME },
	{ id: "hit", work: "A plain hit", baseline: "hand-written damage" },
	{ id: "fullHit", work: "A hit with five combat stats", baseline: "hand-written damage" },
	{ id: "area", work: "An area on 20 units, with 5,000 far off", baseline: "500 far off", limit: 1.5 },
	{ id: "locatedArea", work: "The same with Locate and no FindNear", baseline: "500 far off" },
	{ id: "areaByHand", work: "An area on 20 of 50 units of 16 parts", baseline: "a loop over the units" },
	{ id: "auras", work: "30 auras look at 600 standing enemies", baseline: "reapplying by hand" },
	{ id: "trigger", work: "A hit that thorns answer", baseline: "the same by a hook" },
	{ id: "stacks", work: "One independent stack of 1,000", baseline: "one of 100", limit: 1.5 },
	{ id: "timedModifiers", work: "One of 1,000 modifiers that end together", baseline: "one of 100", limit: 1.5 },
	{ id: "groupedModifiers", work: "The same, all in one group", baseline: "one of 100" },
	{ id: "shields", work: "One shield of 1,000", baseline: "one of 100", limit: 1.5 },
	{ id: "viewedEffects", work: "Refresh one of 1,000 effects under a view", baseline: "one of 100", limit: 1.5 },
	{ id: "idle", work: "A frame with nothing due, 10,000 units", baseline: "100 units", limit: SAME },
	{ id: "tick", work: "One tick among 10,000 units", baseline: "1,000 units", limit: 1.5 },
	{ id: "tables", work: "One record of 1,000", baseline: "one of 100", limit: SAME, alsoHolds: allocatesLinearly },
	{ id: "modifiers", work: "One modifier of 200", baseline: "one of 20", limit: SAME, alsoHolds: allocatesLinearly },
	{
		id: "references",
		work: "One reference of 2,000, with a copy",
		baseline: "one of 200",
		limit: SAME,
		alsoHolds: allocatesLinearly,
	},
	{ id: "nested", work: "Copy one reference of 500 nested", baseline: "one of 50", limit: SAME },
	{ id: "destroying", work: "Destroy one target of a list of 1,000", baseline: "one of 100", limit: SAME },
	{ id: "streaming", work: "Stream one target of a list of 1,000", baseline: "one of 100", limit: SAME },
	{ id: "file", work: "One instance of 20,000 in a file", baseline: "one of 2,000", limit: SAME },
	{ id: "panelUnfold", work: "Plugin: unfold a table of 10,000", baseline: "one of 100", limit: SAME },
	{ id: "panelScroll", work: "Plugin: scroll to its far end", baseline: "one of 100", limit: SAME },
	{ id: "panelSelect", work: "Plugin: select its holder, unfolded", baseline: "one of 100" },
	{ id: "panelSelectMap", work: "Plugin: the same for a map", baseline: "one of 100" },
	{ id: "panelEdit", work: "Plugin: edit one field of the table", baseline: "one of 100" },
	{ id: "refusal", work: "Refusing a table of 2^60 entries", baseline: "accepting one of 2^17" },
];

/** The work that `--against` gives to this checkout and to another commit. */
export const AGAINST_ROWS = [
	{ id: "buff", work: "Add and remove a modifier with a dependent" },
	{ id: "effect", work: "Apply and remove an effect" },
	{ id: "skill", work: "Use a skill" },
	{ id: "realHit", work: "A hit on a regenerating unit" },
	{ id: "watchedHit", work: "The same with a listener for deaths" },
	{ id: "spawn", work: "Add a unit and destroy it" },
	{ id: "ownPeriods", work: "A frame of 500 pools, each on its own period" },
	{ id: "frame", work: "A frame of 500 fighting units" },
	{ id: "viewedFrame", work: "The same with a client's views" },
	{ id: "twin", work: "The noise: a hit against a copy of this checkout" },
];

/** @type {{ id: string, shape: string, mostBytes?: number }[]} */
export const SHAPE_ROWS = [
	{ id: "inventory", shape: "The inventory", mostBytes: 2644 },
	{ id: "profile", shape: "A nested player profile" },
	{ id: "small", shape: "Three fields", mostBytes: 39 },
	{ id: "guids", shape: "1,000 GUID keys", mostBytes: 42907 },
	{ id: "doubles", shape: "1,000 random doubles", mostBytes: 11500 },
	{ id: "vectors", shape: "500 random Vector3s", mostBytes: 8700 },
	{ id: "frames", shape: "500 CFrames at any angle", mostBytes: 33000 },
	{ id: "alignedFrames", shape: "500 axis-aligned CFrames", mostBytes: 10000 },
	{ id: "text", shape: "20,000 bytes of text with line breaks", mostBytes: 21000 },
	{ id: "foreignText", shape: "The same, not in ASCII", mostBytes: 21000 },
];

/** @type {{ id: string, work: string, target?: string, holds?: (figures: Figures) => boolean, show: (figures: Figures) => string }[]} */
export const MEMORY_ROWS = [
	{
		id: "attributeMemory",
		work: "An Attribute with no listener",
		target: "under 400 bytes, no Instance, no connection",
		holds: ({ bytes, instances, connections }) => bytes < 400 && instances + connections === 0,
		show: ({ bytes, instances, connections }) =>
			`${bytes.toFixed(0)} bytes, ${instances} Instances, ${connections} connections`,
	},
	{
		id: "unitMemory",
		work: "A unit of 10 stats",
		target: "under 4,096 bytes",
		holds: ({ bytes }) => bytes < 4096,
		show: ({ bytes, withEngine, connections }) =>
			`${bytes.toFixed(0)} bytes; ${withEngine.toFixed(0)} with the engine's attributes and ${connections} connections`,
	},
	{
		id: "foughtMemory",
		work: "The same after a hit each way and an effect",
		show: ({ bytes }) => `${bytes.toFixed(0)} bytes`,
	},
	{
		id: "polling",
		work: "Polling a character on a client under server authority",
		target: "nothing without a listener",
		holds: ({ unheard }) => unheard === 0,
		show: ({ heard, unheard }) =>
			`${heard.toFixed(1)} engine calls a frame with a listener, and ${unheard} without`,
	},
	{
		id: "auraTraffic",
		work: "30 auras over 600 standing enemies",
		target: "no write",
		holds: ({ writes }) => writes === 0,
		show: ({ writes, byHand }) => `${writes} attribute writes a second; ${byHand} when reapplied by hand`,
	},
	{
		id: "traffic",
		work: "What 500 fighting units send a client",
		show: ({ writes, bytes }) => `${writes.toFixed(0)} attribute writes and ${bytes.toFixed(0)} bytes a second`,
	},
	{
		id: "cycles",
		work: "100,000 create-and-destroy cycles of each class",
		target: "back where they began",
		// The smallest thing that can leak, one slot of an array, takes 16 bytes.
		holds: ({ bytes, connections, timers }) => bytes < 8 && connections + timers === 0,
		show: ({ bytes, connections, timers, classes }) =>
			`worst of ${classes} classes: heap within ${bytes.toFixed(1)} bytes a cycle, ${connections} connections, ${timers} timers`,
	},
];

/**
 * @param {Row} row
 * @param {"interpreted" | "compiled"} mode
 */
export function limitOf(row, mode) {
	return mode === "compiled" ? (row.nativeLimit ?? row.limit) : row.limit;
}
