#!/usr/bin/env node
import process from "node:process";
import { main } from "../lib/process.mjs";
import { runFileTool } from "./command.mjs";

await main(() => runFileTool(process.argv.slice(2), process.cwd()));
