import path from "node:path";
import ts from "typescript";
import { ROOT } from "./process.mjs";

export const API_RECORD = path.join(ROOT, "test", "api.txt");

/** @typedef {Record<string, number | undefined>} Members how many parameters each takes, if it is a method */

function openPackage() {
	const entry = path.join(ROOT, "out", "index.d.ts");
	const { config } = ts.readConfigFile(path.join(ROOT, "tsconfig.json"), ts.sys.readFile);
	const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
	const checker = program.getTypeChecker();
	const resolve = (/** @type {ts.Symbol} */ symbol) =>
		symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
	const module = /** @type {ts.Symbol} */ (
		checker.getSymbolAtLocation(/** @type {ts.Node} */ (program.getSourceFile(entry)))
	);
	const exported = checker.getExportsOfModule(module).map((symbol) => ({
		name: symbol.name,
		target: resolve(symbol),
		isValue: !symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration),
	}));
	return { checker, resolve, exported: exported.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

/** @param {ts.Node} declaration */
function isOurs(declaration) {
	return !declaration.getSourceFile().fileName.includes("node_modules");
}

/** The package's exports, and every declaration that they lead to, without comments or private members. */
export function describeApi() {
	const { checker, resolve, exported } = openPackage();
	const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
	const reached = new Set(exported.map(({ target }) => target));

	/** @param {ts.Node} node */
	const follow = (node) => {
		const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
		if (symbol) reached.add(resolve(symbol));
		ts.forEachChild(node, follow);
	};
	const declarations = [];
	for (const symbol of reached) {
		for (const declaration of symbol.declarations ?? []) {
			const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
			if (!isOurs(statement) || !statement.parent || !ts.isSourceFile(statement.parent)) continue;
			follow(statement);
			const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
			declarations.push({
				name: symbol.name,
				text: text.replace(/^ +private .*\n/gm, "").replace(/^(export )?(declare )?/, ""),
			});
		}
	}

	const names = (/** @type {boolean} */ wanted) =>
		exported.filter(({ isValue }) => isValue === wanted).map(({ name }) => `  ${name}\n`);
	const texts = declarations
		.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name))
		.map(({ text }) => text);
	return `Values\n${names(true).join("")}\nTypes\n${names(false).join("")}\n${texts.join("\n\n")}\n`;
}

/** The exported values' names, and the public members of each exported type. */
export function outlineApi() {
	const { checker, exported } = openPackage();
	/** @type {Record<string, Members>} */
	const types = {};
	for (const { name, target } of exported.filter(({ target }) => target.flags & ts.SymbolFlags.Type)) {
		const declared = checker.getDeclaredTypeOfSymbol(target);
		types[name] = {};
		for (const member of declared.isUnion() ? [] : checker.getPropertiesOfType(declared)) {
			const [declaration] = member.declarations ?? [];
			if (!declaration || !isOurs(declaration) || member.name.startsWith("_")) continue;
			if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) continue;
			types[name][member.name] = ts.isFunctionLike(declaration) ? declaration.parameters.length : undefined;
		}
	}
	return { values: exported.filter(({ isValue }) => isValue).map(({ name }) => name), types };
}
