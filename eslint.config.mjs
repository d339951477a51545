import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import roblox from "eslint-plugin-roblox-ts";
import typescript from "typescript-eslint";

/** Each layer may import only those before it. */
const LAYERS = ["support", "encoding", "editing", "storage", "references", "attributes", "stats", "combat"];

const DEFINING = ["types", "definitions", "published"];
const RULES = [...DEFINING, "units", "evaluation", "space", "damage", "effects", "skills", "triggers", "saves"];
const below = (/** @type {string} */ layer) => RULES.slice(0, RULES.indexOf(layer));

/** Combat's layers, each with the others that it may import. */
const COMBAT_LAYERS = {
	...Object.fromEntries(RULES.map((layer) => [layer, below(layer)])),
	characters: below("evaluation"),
	subscribers: below("evaluation"),
	world: [...RULES, "characters", "subscribers"],
	data: DEFINING,
	client: DEFINING,
};

/** What a layer may import of stats. A running sheet is behind `internalApi`, which is for the server's rules alone. */
function statsOpenTo(/** @type {string} */ layer) {
	if (layer === "client") return ["types", "shared", "StatView"];
	return [...DEFINING, "data"].includes(layer) ? ["types", "shared"] : ["types", "shared", "internalApi"];
}

function layerPattern(/** @type {string} */ layer) {
	const index = LAYERS.indexOf(layer);
	return {
		regex: `^(\\.\\./)*\\.\\.(/(${["index", ...LAYERS.slice(index + 1)].join("|")})(/.*)?)?/?$`,
		message: `The ${layer} layer may import only: ${LAYERS.slice(0, index + 1).join(", ")}.`,
	};
}

/**
 * @param {string} folder
 * @param {object[]} patterns
 */
function restricting(folder, patterns) {
	return { files: [`src/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const layerRules = [
	...LAYERS.map((layer) => restricting(layer, [layerPattern(layer)])),
	...Object.entries(COMBAT_LAYERS).map(([layer, allowed]) =>
		restricting(`combat/${layer}`, [
			layerPattern("combat"),
			{
				regex: `^(\\.\\./|(\\.\\./)+combat/)(?!\\.\\./|(${[layer, ...allowed].join("|")})(/|$))`,
				message: `Of combat's layers, ${layer} may import only: ${allowed.join(", ") || "none"}.`,
			},
			{
				regex: `/stats/(?!(${statsOpenTo(layer).join("|")})$)`,
				message: `Of stats, ${layer} may import only: ${statsOpenTo(layer).join(", ")}.`,
			},
		]),
	),
];

/** The rest of the library starts to watch the place and write to it as soon as it loads. */
const OPEN_TO_PLUGIN = "support/|encoding/|editing/|storage/direct$|combat/published/";

const pluginRules = {
	files: ["plugin/src/**/*.{ts,tsx}"],
	rules: {
		"no-restricted-imports": [
			"error",
			{
				patterns: [
					{ regex: `\\.\\./src(?!/(${OPEN_TO_PLUGIN}))`, message: "The plugin must not start the library." },
				],
			},
		],
	},
};

const OWNERSHIP =
	"This would end with whichever script called the library. Use listen, spawnOwn or the like from support/threads.";

/** Whatever makes a connection or a thread, however it is reached. */
const ownershipRules = {
	files: ["src/**/*.ts"],
	ignores: ["src/support/threads.ts"],
	rules: {
		"no-restricted-globals": [
			"error",
			...["task", "coroutine", "spawn", "delay", "wait", "Promise"].map((name) => ({ name, message: OWNERSHIP })),
		],
		"no-restricted-properties": [
			"error",
			...["Connect", "ConnectParallel", "Once", "Wait"].map((property) => ({ property, message: OWNERSHIP })),
		],
		"no-restricted-syntax": ["error", { selector: ":function[async=true]", message: OWNERSHIP }],
	},
};

const ENGINE_ATTRIBUTE_MEMBERS = [
	"AttributeChanged",
	"GetAttribute",
	"GetAttributeChangedSignal",
	"GetAttributes",
	"SetAttribute",
];

/** `AttributeManager` has members of the same names, so this rule looks at where a member is declared. */
const noEngineAttributes = {
	meta: { messages: { direct: "This would miss overflow storage. Use src/storage instead of {{member}}." } },
	create(context) {
		const services = context.sourceCode.parserServices;
		function check(node, owner, key) {
			const member = key.name ?? key.value;
			if (!ENGINE_ATTRIBUTE_MEMBERS.includes(member)) return;
			const symbol = services.getTypeAtLocation(owner).getNonNullableType().getProperty(member);
			const isEngines = symbol?.declarations?.some((part) =>
				part.getSourceFile().fileName.includes("@rbxts/types"),
			);
			if (isEngines) context.report({ node, messageId: "direct", data: { member } });
		}
		return {
			MemberExpression: (node) => check(node, node.object, node.property),
			"ObjectPattern > Property": (node) => check(node, node.parent, node.key),
		};
	},
};

const storageRules = {
	files: ["src/**/*.ts", "plugin/src/**/*.{ts,tsx}"],
	ignores: ["src/storage/**"],
	plugins: { storage: { rules: { "no-engine-attributes": noEngineAttributes } } },
	rules: { "storage/no-engine-attributes": "error" },
};

export default defineConfig(
	{ ignores: ["out", "build", "include"] },
	js.configs.recommended,
	{
		files: ["**/*.mjs"],
		languageOptions: {
			globals: {
				Buffer: "readonly",
				console: "readonly",
				fetch: "readonly",
				AbortSignal: "readonly",
				URL: "readonly",
			},
		},
	},
	{
		files: ["**/*.{ts,tsx}"],
		extends: [typescript.configs.recommended, roblox.configs.recommended],
		languageOptions: {
			parserOptions: {
				projectService: { allowDefaultProject: ["headless.d.ts"] },
				tsconfigRootDir: import.meta.dirname,
			},
		},
		rules: {
			// `require` is Roblox's here, and Luau callers expect multiple results from `Wait` and from checks.
			"@typescript-eslint/no-require-imports": "off",
			"roblox-ts/no-user-defined-lua-tuple": "off",
		},
	},
	{
		files: ["src/**/*.ts", "plugin/src/**/*.{ts,tsx}"],
		rules: {
			"@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
			"@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
			"@typescript-eslint/no-import-type-side-effects": "error",
		},
	},
	{
		files: ["examples/starter/**/*.{ts,tsx}"],
		languageOptions: { parserOptions: { projectService: false, project: "test/e2e/starter.tsconfig.json" } },
	},
	layerRules,
	ownershipRules,
	storageRules,
	pluginRules,
);
