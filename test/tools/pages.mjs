import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../tools/lib/process.mjs";

export const PAGES = ["README.md", ...readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`)].filter(
	(name) => name.endsWith(".md"),
);

export const TUTORIAL = "docs/tutorial.md";

export function textOf(page) {
	return readFileSync(path.join(ROOT, page), "utf8");
}

export function blocksIn(page, language) {
	return blocksOf(textOf(page), language);
}

export function blocksOf(text, language) {
	return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, "gm"))].map(([, block]) => block);
}

/** What an example says that it prints: each comment that starts with `-->` or `//>`. */
export function expectedOutput(source) {
	return [...source.matchAll(/(?:--|\/\/)> (.*)$/gm)].map(([, line]) => line);
}

export function linesOf(output) {
	return output.split("\n").filter((line) => line !== "");
}

/** The links of the pages under `root` that lead to no file, or to no heading of it. */
export function deadLinksIn(root) {
	const read = (file) => readFileSync(file, "utf8").replace(/^```[^]*?^```$/gm, "");
	const anchorOf = ([, heading]) =>
		heading
			.toLowerCase()
			.replace(/[^\w -]/g, "")
			.replaceAll(" ", "-");
	return PAGES.flatMap((page) => {
		const from = path.join(root, page);
		return [...read(from).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, target, anchor]) => {
			const file = target === "" ? from : path.join(path.dirname(from), target);
			const isAlive =
				existsSync(file) &&
				(anchor === "" || [...read(file).matchAll(/^#+ (.*)$/gm)].map(anchorOf).includes(anchor));
			return isAlive ? [] : [`${page}: ${link.slice(2, -1)}`];
		});
	});
}
